using System.Text.Json.Nodes;

namespace Ssp.Host.Tests.StandIns;

/// <summary>What a request to create a job must look like. A test holds these rules to the recorded requests.</summary>
internal static class JobRules
{
    private static readonly string[] Required =
    [
        "itemType", "name", "providerId", "target", "containerUri", "inputDataUri", "inputDataFormat", "outputDataFormat",
        "inputParams",
    ];

    private static readonly string[] Optional = ["id", "metadata", "sessionId"];

    private static readonly string[] Parameters =
        ["shots", "count", "items", "entryPoint", "arguments", "error-mitigation", "noise"];

    public static IEnumerable<string> Broken(string id, JsonObject job)
    {
        string Text(string name) => (string?)job[name] ?? "";
        var parameters = job["inputParams"] as JsonObject ?? [];
        var isQir = Text("inputDataFormat") == "qir.v1";
        (string Rule, bool Holds)[] rules =
        [
            ("every field is there", Required.All(job.ContainsKey)),
            ("no field is unknown", job.All(field => Required.Contains(field.Key) || Optional.Contains(field.Key))),
            ("no parameter is unknown", parameters.All(parameter => Parameters.Contains(parameter.Key))),
            ("the id is a hyphenated GUID", Guid.TryParseExact(id, "D", out _) && ((string?)job["id"] ?? id) == id),
            ("it is a job", Text("itemType") == "Job"),
            ("it is for IonQ", Text("providerId").Equals("ionq", StringComparison.OrdinalIgnoreCase)),
            ("the container has a SAS", Text("containerUri").Contains("sig=", StringComparison.Ordinal)),
            ("the input is in it, with no SAS", Text("inputDataUri") == Text("containerUri").Split('?')[0] + "/inputData"),
            ("the formats go together", (Text("inputDataFormat"), Text("outputDataFormat"))
                is ("qir.v1", "microsoft.quantum-results.v2") or ("ionq.circuit.v1", "ionq.quantum-results.v1")),
            ("shots and count agree", (int?)parameters["shots"] == (int?)parameters["count"]),
            ("QIR has an entry point", !isQir || (parameters["items"]?[0] ?? parameters)["entryPoint"] is not null),
        ];
        return rules.Where(rule => !rule.Holds).Select(rule => rule.Rule);
    }
}
