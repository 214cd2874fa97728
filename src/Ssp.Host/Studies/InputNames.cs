namespace Ssp.Host.Studies;

/// <summary>What the entries of a folder of inputs are, by their names. A study and a batch read a folder alike.</summary>
internal static class InputNames
{
    public const string PlanEnding = ".plan.json";
    public const string CancelEnding = ".cancel.txt";

    private static readonly string[] Documents = [".md", ".csv", ".html", ".pdf", ".png"];

    /// <summary>Hidden files, documents, and the lock named ~$… that Excel keeps beside an open workbook.</summary>
    public static bool IsPassedOver(string path) =>
        Path.GetFileName(path) is ['.', ..] or ['~', '$', ..] || EndingAmong(Documents, path) is not null;

    /// <summary>The ending of a week's plan or list of cancellations; null for any other file.</summary>
    public static string? CompanionEnding(string path) => EndingAmong([PlanEnding, CancelEnding], path);

    private static string? EndingAmong(string[] endings, string path) =>
        Array.Find(endings, ending => path.EndsWith(ending, StringComparison.OrdinalIgnoreCase));
}
