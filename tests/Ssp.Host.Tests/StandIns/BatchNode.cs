using System.Diagnostics;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Azure.Storage.Blobs;

namespace Ssp.Host.Tests.StandIns;

/// <summary>
/// A compute node: it downloads a task's resource files, runs its command line with no shell, and uploads its output files.
/// </summary>
/// <param name="identity">Variables that stand for the node's managed identity.</param>
internal sealed class BatchNode(JsonNode job, string jobId, IReadOnlyDictionary<string, string> identity) : IDisposable
{
    private readonly ScratchFolder disk = new();
    private bool prepared;

    /// <summary>Returns the exit code. Cancelling it kills the task and uploads nothing, as losing the node would.</summary>
    public async Task<int> RunAsync(JsonNode task, CancellationToken lost)
    {
        if (!prepared)
        {
            var preparation = disk.PathOf("preparation");
            prepared = await ExecuteAsync(job["jobPreparationTask"]!, preparation, lost) == 0;
            Assert.True(prepared, $"The preparation task failed: {File.ReadAllText(Path.Combine(preparation, "stderr.txt"))}");
        }

        var folder = disk.PathOf(Guid.NewGuid().ToString());
        var code = await ExecuteAsync(task, folder, lost);
        foreach (var output in task["outputFiles"]?.AsArray() ?? [])
        {
            if ((string)output!["uploadOptions"]!["uploadCondition"]! != (code == 0 ? "taskfailure" : "tasksuccess"))
            {
                await UploadAsync(output, Path.Combine(folder, "wd"));
            }
        }

        return code;
    }

    public void Dispose() => disk.Dispose();

    private static Uri Loopback(JsonNode? address)
    {
        var uri = new Uri((string)address!);
        Assert.True(uri.IsLoopback, $"{uri.Host} is not this machine.");
        return uri;
    }

    // The path names the blob, or a folder where the pattern has a wildcard.
    private static async Task UploadAsync(JsonNode output, string workingFolder)
    {
        var (pattern, destination) = ((string)output["filePattern"]!, output["destination"]!["container"]!);
        var container = new BlobContainerClient(Loopback(destination["containerUrl"]));
        var source = Path.Combine(workingFolder, Path.GetDirectoryName(pattern)!);
        foreach (var file in Directory.GetFiles(source, Path.GetFileName(pattern)))
        {
            var name = pattern.Contains('*') ? $"{destination["path"]}/{Path.GetFileName(file)}" : (string)destination["path"]!;
            await container.GetBlobClient(name).UploadAsync(file, overwrite: true);
        }
    }

    private async Task<int> ExecuteAsync(JsonNode task, string folder, CancellationToken lost)
    {
        var workingFolder = Directory.CreateDirectory(Path.Combine(folder, "wd")).FullName;
        foreach (var resource in task["resourceFiles"]?.AsArray() ?? [])
        {
            await new BlobClient(Loopback(resource!["httpUrl"]))
                .DownloadToAsync(Path.Combine(workingFolder, (string)resource["filePath"]!), lost);
        }

        var words = Regex.Matches((string)task["commandLine"]!, @"'(?<word>[^']*)'|(?<word>\S+)")
            .Select(word => word.Groups["word"].Value)
            .ToList();
        var start = new ProcessStartInfo(words[0], words[1..])
        {
            WorkingDirectory = workingFolder,
            RedirectStandardError = true,
            RedirectStandardOutput = true,
        };
        start.Environment.Clear();
        start.Environment["PATH"] = "/usr/bin:/bin";
        start.Environment["HOME"] = workingFolder;
        start.Environment["AZ_BATCH_JOB_ID"] = jobId;
        start.Environment["AZ_BATCH_JOB_PREP_WORKING_DIR"] = disk.PathOf("preparation/wd");
        var settings = (job["commonEnvironmentSettings"]?.AsArray() ?? [])
            .Select(setting => ((string)setting!["name"]!, (string)setting["value"]!));
        foreach (var (name, value) in settings.Concat(identity.Select(entry => (entry.Key, entry.Value))))
        {
            start.Environment[name] = value;
        }

        using var process = Process.Start(start)!;
        await using var killing = lost.Register(() => process.Kill(entireProcessTree: true));
        var errors = process.StandardError.ReadToEndAsync(CancellationToken.None);
        var output = process.StandardOutput.ReadToEndAsync(CancellationToken.None);
        await process.WaitForExitAsync(CancellationToken.None);
        lost.ThrowIfCancellationRequested();
        await File.WriteAllTextAsync(Path.Combine(folder, "stderr.txt"), await errors, lost);
        await File.WriteAllTextAsync(Path.Combine(folder, "stdout.txt"), await output, lost);
        return process.ExitCode;
    }
}
