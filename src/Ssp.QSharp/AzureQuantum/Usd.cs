using System.Globalization;

namespace Ssp.QSharp.AzureQuantum;

/// <summary>Amounts of US dollars, as they are shown.</summary>
internal static class Usd
{
    /// <summary>Rounds up, so that a price that was shown is enough as a cap.</summary>
    public static decimal ToCents(decimal amount) => Math.Ceiling(amount * 100) / 100;

    public static string Text(decimal amount) => "$" + ToCents(amount).ToString("N2", CultureInfo.InvariantCulture);
}
