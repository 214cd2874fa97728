using System.Text.RegularExpressions;

namespace Ssp.QSharp.AzureQuantum.Service;

/// <summary>Keeps secrets out of messages, should a service quote them.</summary>
internal static partial class Secrets
{
    private const string Hidden = "[hidden]";

    /// <summary>The text without the known secrets, and without any bearer token or SAS signature.</summary>
    public static string Redact(string text, params IEnumerable<string?> known)
    {
        foreach (var secret in known.Where(secret => secret?.Length > 0))
        {
            text = text.Replace(secret!, Hidden, StringComparison.Ordinal);
        }

        return Signature().Replace(text, Hidden);
    }

    [GeneratedRegex("""(?<=\bsig(=|%3D)|%26sig%3D|%3Fsig%3D|\bBearer )[^\s&"'<>]+""", RegexOptions.IgnoreCase)]
    private static partial Regex Signature();
}
