using Ssp.Classical.Formats;
using Ssp.Host.Cli;
using Ssp.Host.Reports.Toolkit;

namespace Ssp.Host.Studies;

/// <summary>Merges the results that a study has into its CSV, JSON, Markdown and page, and prints the main tables.</summary>
internal static class StudyOutput
{
    public static void Write(string name, Study study, StudyRun run, StudyFolder folder, Invocation invocation)
    {
        var summary = study.Summarise(run.Results);
        var missing = run.Missing.Select(task => task.Id).ToList();
        var caveat = missing.Count == 0
            ? ""
            : $"Incomplete: {missing.Count} of {Wording.Count(run.Tasks.Count, "task")} missing ({Wording.List(missing)}).";
        var synthetic = run.Tasks.Any(task => task.Input.Path is null);
        var document = new
        {
            Format = "ssp-study/1",
            Study = name,
            invocation.Seed,
            Synthetic = synthetic,
            study.Settings,
            summary.Headline,
            Tasks = run.Tasks.Count,
            Missing = missing,
            Failed = run.Failures.Select(failure => new { failure.Task, Error = failure.Error.Message }),
            run.Results,
        };
        var markdown = string.Join('\n', summary.Tables.Select(
            table => $"{table.Title}\n\n{table.ToMarkdown()}\n{table.Note}".TrimEnd() + "\n")
            .Prepend($"{summary.Headline} {caveat}".TrimEnd() + "\n"));

        var settings = Table.Of("Settings", study.Settings.Append(new StudySetting("Seed", $"{invocation.Seed}", "--seed")))
            .Text("Setting", setting => setting.Name).Text("Value", setting => setting.Value)
            .Text("Changed by", setting => setting.Flag);
        var page = Page.Render(
            $"Study {name} · {(synthetic ? "synthetic inputs" : "your inputs")} · {Wording.Count(run.Results.Count, "task")}",
            summary.Headline,
            [
                Html.When(missing.Count > 0, Page.Warning(caveat)),
                .. run.Failures.Select(failure => Page.Warning($"Task {failure.Task} failed: {failure.Error.Message}")),
                .. summary.Tables.Select(table => Page.Section(table.Title, table.ToHtml())),
                .. summary.Sections,
                Page.Section("Settings and caps", settings.ToHtml(), Page.Folded("Every measurement", summary.Rows.ToHtml())),
            ]);

        JsonFile.Write(Path.Combine(folder.Root, "results.json"), document);
        AtomicFile.Write(Path.Combine(folder.Root, "results.csv"), summary.Rows.ToCsv());
        AtomicFile.Write(Path.Combine(folder.Root, "summary.md"), markdown);
        AtomicFile.Write(Path.Combine(folder.Root, "report.html"), page);
        if (invocation.Json)
        {
            invocation.Terminal.Json(document);
        }
        else
        {
            invocation.Terminal.Line(markdown);
            invocation.Terminal.Line($"Wrote report.html, results.csv, results.json and summary.md to {folder.Root}");
        }
    }
}
