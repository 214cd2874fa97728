using System.Text.Json;
using System.Text.Json.Nodes;
using Ssp.Classical.Formats;

namespace Ssp.Host.Batch.Service;

/// <summary>
/// The bodies of jobs, tasks and schedules. Every command line is a constant and every path a hash or a checked name:
/// users' file names and flags travel inside blobs, where no shell sees them.
/// </summary>
internal sealed class BatchRequests(BatchAccount account)
{
    public const string MergeTask = "merge";
    public const string OrderFile = "order.json";
    public const string InputsFile = "inputs.zip";
    public const string UploadFolder = "upload";
    public const string WeeksLabel = "ssp-weeks";

    private const int MostTasksInRequest = 100;
    private const int MostBytesInRequest = 900_000;
    private const int Retries = 2;

    private static readonly object PoolUser = new { autoUser = new { scope = "pool", elevationLevel = "nonadmin" } };

    public static string JobPath(string id) => $"/jobs/{Uri.EscapeDataString(id)}";

    public static BatchRequest AddTasks(string job, IEnumerable<JsonObject> tasks) =>
        new("POST", $"{JobPath(job)}/addtaskcollection", new { value = tasks });

    /// <summary>Sent last, since a job with no tasks yet counts as finished.</summary>
    public static BatchRequest EndWhenDone(string job) => new("PATCH", JobPath(job), new { onAllTasksComplete = "terminatejob" });

    public static BatchRequest Terminate(string job) =>
        new("POST", $"{JobPath(job)}/terminate", new { terminateReason = "UserTerminate" });

    public static IEnumerable<List<JsonObject>> InRequests(IEnumerable<JsonObject> tasks)
    {
        var (part, bytes) = (new List<JsonObject>(), 0);
        foreach (var task in tasks)
        {
            var size = BatchClient.SizeOf(task);
            if (part.Count == MostTasksInRequest || (part.Count > 0 && bytes + size > MostBytesInRequest))
            {
                yield return part;
                (part, bytes) = ([], 0);
            }

            part.Add(task);
            bytes += size;
        }

        yield return part;
    }

    public BatchRequest CreateJob(string id, string runtime, bool usesIonq)
    {
        var job = JobSettings(runtime, usesIonq, "noaction");
        job.Insert(0, "id", id);
        return new BatchRequest("POST", "/jobs", job);
    }

    public BatchRequest CreateSchedule(
        ScheduleOrder schedule, DateTimeOffset? first, string runtime, string order, string inputs, bool usesIonq)
    {
        var job = JobSettings(runtime, usesIonq, "terminatejob");
        var manager = Task("submit", "fire", [Download(order, OrderFile), Download(inputs, InputsFile)]);

        // By default the manager's exit would end the job, and it would hold a whole node.
        manager["killJobOnCompletion"] = false;
        manager["runExclusive"] = false;
        manager["allowLowPriorityNode"] = true;
        manager["outputFiles"] = Node(new[] { Upload("../stderr.txt", JobStore.ScheduleErrors(schedule.Name), "taskfailure") });
        job["jobManagerTask"] = manager;
        return new BatchRequest("POST", "/jobschedules", new
        {
            id = schedule.Name,
            schedule = new { doNotRunUntil = first?.UtcDateTime, recurrenceInterval = "P7D" },
            jobSpecification = job,
            metadata = new[] { new { name = WeeksLabel, value = schedule.Weeks } },
        });
    }

    /// <summary>Tasks are numbered, so that the merge can depend on any number of them as one range.</summary>
    public JsonObject WorkTask(string job, int number, BatchItem item, string order, string inputs)
    {
        var task = Task($"{number}", "task", [Download(order, OrderFile), Download(inputs, InputsFile)]);
        task["displayName"] = item.Name;
        task["outputFiles"] = Node(new[]
        {
            Upload($"{UploadFolder}/*", JobStore.Results(job), "tasksuccess"),
            Upload("../stderr.txt", JobStore.Errors(job, item.Key), "taskfailure"),
        });

        // Otherwise the merge would wait for ever on a task that failed.
        task["exitConditions"] = Node(new { @default = new { dependencyAction = "satisfy" } });
        return task;
    }

    public JsonObject Merge(string job, int tasks)
    {
        var task = Task(MergeTask, "merge", [Download(JobStore.Manifest(job), OrderFile)]);
        task["outputFiles"] = Node(new[]
        {
            Upload($"{UploadFolder}/*", JobStore.Report(job), "tasksuccess"),
            Upload("../stderr.txt", JobStore.Errors(job, MergeTask), "taskfailure"),
        });
        if (tasks > 0)
        {
            task["dependsOn"] = Node(new { taskIdRanges = new[] { new { start = 1, end = tasks } } });
        }

        return task;
    }

    private static JsonNode Node(object value) => JsonSerializer.SerializeToNode(value, JsonFile.Options)!;

    private static JsonObject Task(string id, string verb, object[] resourceFiles) => Node(new
    {
        id,
        commandLine = $"/bin/sh -c 'exec \"$AZ_BATCH_JOB_PREP_WORKING_DIR/ssp\" batch node {verb}'",
        resourceFiles,
        userIdentity = PoolUser,
        constraints = new { maxTaskRetryCount = Retries, retentionTime = "PT1H" },
    }).AsObject();

    // The preparation task unpacks ssp once on each node, not once for each week.
    private JsonObject JobSettings(string runtime, bool usesIonq, string onAllTasksComplete) => Node(new
    {
        poolInfo = new { poolId = account.Pool },
        usesTaskDependencies = true,
        onAllTasksComplete,
        commonEnvironmentSettings = account.NodeVariables(usesIonq)
            .Select(variable => new { name = variable.Name, value = variable.Value }),
        jobPreparationTask = new
        {
            commandLine = "/bin/sh -c 'tar -xzf runtime.tar.gz && rm runtime.tar.gz && chmod +x ssp'",
            resourceFiles = new[] { Download(runtime, "runtime.tar.gz") },
            userIdentity = PoolUser,
            constraints = new { maxTaskRetryCount = Retries, retentionTime = "P1D" },
            waitForSuccess = true,
        },
    }).AsObject();

    private object Download(string blob, string filePath) => new
    {
        httpUrl = account.AddressOf(blob) + account.Storage.Query,
        filePath,
        identityReference = IdentityReference(),
    };

    private object Upload(string filePattern, string path, string uploadCondition) => new
    {
        filePattern,
        destination =
            new { container = new { containerUrl = account.Storage.AbsoluteUri, path, identityReference = IdentityReference() } },
        uploadOptions = new { uploadCondition },
    };

    private object? IdentityReference() => account.Identity is { } resourceId ? new { resourceId } : null;
}
