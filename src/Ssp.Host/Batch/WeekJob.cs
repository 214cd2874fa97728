using System.Text;
using Ssp.Classical;
using Ssp.Classical.Formats;
using Ssp.Host.Hardware;

namespace Ssp.Host.Batch;

/// <summary>
/// A folder of weeks as a job. Each file, and each folder of tables, is a week. Beside a week <c>NAME.json</c> may lie its
/// committed plan, <c>NAME.plan.json</c>, and the ids of its cancelled shipments, <c>NAME.cancel.txt</c>.
/// </summary>
internal static class WeekJob
{
    private const string PlanEnding = ".plan.json";
    private const string CancelEnding = ".cancel.txt";

    private static readonly string[] NotWeeks = [PlanEnding, CancelEnding, ".md", ".csv", ".html", ".pdf", ".png"];

    /// <param name="flags">The flags of <c>repair</c> that every week gets.</param>
    /// <param name="outFolder">Is no week, should it lie inside <paramref name="folder"/>.</param>
    public static BatchJob Plan(string folder, IReadOnlyList<string> flags, string? name, string? outFolder)
    {
        var common = ForwardedFlags.Record(["repair", .. flags]).Record;
        var weeks = WeeksIn(folder, outFolder);
        var taken = new HashSet<string>(BatchMerge.OwnNames, StringComparer.OrdinalIgnoreCase);
        var tasks = weeks.ConvertAll(week => TaskOf(week, flags, FreeName(week, taken)));
        return new BatchJob(name ?? JobNames.Of(Path.GetFileName(Normal(folder)), common.Identity), tasks, null, common.Cap ?? 0);
    }

    private static List<string> WeeksIn(string folder, string? outFolder)
    {
        if (!Directory.Exists(folder))
        {
            throw new InputException(folder, "", File.Exists(folder) ? "is a file, but a folder of weeks is needed here" : "there is no such folder");
        }

        if (outFolder is not null && Normal(outFolder) == Normal(folder))
        {
            throw new InputException(null, "--out", "is the folder of weeks itself; the results would be taken for weeks next time");
        }

        // Excel keeps a lock file named ~$… beside an open workbook.
        var weeks = Directory.EnumerateFileSystemEntries(folder, "*", new EnumerationOptions())
            .Where(path => !Path.GetFileName(path).StartsWith("~$", StringComparison.Ordinal) && Normal(path) != Normal(outFolder ?? folder))
            .Where(path => !NotWeeks.Any(ending => path.EndsWith(ending, StringComparison.OrdinalIgnoreCase)))
            .Order(StringComparer.Ordinal).ToList();
        return weeks.Count > 0
            ? weeks
            : throw new InputException(folder, "", "holds no week. Each file is a week; a week of CSV tables goes in a folder of its own");
    }

    private static string Normal(string path) => Path.TrimEndingDirectorySeparator(Path.GetFullPath(path));

    private static string StemOf(string week) => Directory.Exists(week) ? Path.GetFileName(week) : Path.GetFileNameWithoutExtension(week);

    private static string FreeName(string week, HashSet<string> taken) => Enumerable.Range(1, int.MaxValue)
        .Select(copy => copy == 1 ? StemOf(week) : $"{StemOf(week)} ({copy})")
        .First(taken.Add);

    private static BatchTask TaskOf(string week, IReadOnlyList<string> flags, string folder)
    {
        var item = new BatchItem("", Path.GetFileName(week), folder, $"{folder}/repair.json");
        try
        {
            // A path that starts with a dash would pass for a flag.
            List<string> arguments = ["repair", week.StartsWith('-') ? Path.Combine(".", week) : week, .. flags];
            var stem = Path.Combine(Path.GetDirectoryName(week)!, StemOf(week));
            if (File.Exists(stem + PlanEnding))
            {
                Replace(arguments, ["--plan"], [$"--plan={stem}{PlanEnding}"]);
            }

            if (File.Exists(stem + CancelEnding))
            {
                var ids = InputFile.ReadText(stem + CancelEnding).Split('\n', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
                Replace(arguments, ["--cancel", "--cancel-random"], ids.Select(id => $"--cancel={id}"));
            }

            return new BatchTask(item with { Key = KeyOf(ForwardedFlags.Record(arguments).Record.Identity, item) }, arguments);
        }
        catch (Exception error) when (error is InputException or IOException or UnauthorizedAccessException)
        {
            return new BatchTask(item with { Key = KeyOf("", item), Problem = error.Message }, []);
        }
    }

    private static void Replace(List<string> arguments, string[] flags, IEnumerable<string> others)
    {
        arguments.RemoveAll(argument => flags.Contains(argument.Split('=')[0]));
        arguments.AddRange(others);
    }

    private static string KeyOf(string identity, BatchItem item) => RunRecord.HashOf(Encoding.UTF8.GetBytes($"{identity}/{item.Folder}/{item.Name}"));
}
