using System.Text.Json;
using System.Text.Json.Nodes;
using Ssp.Classical.Fleet;

namespace Ssp.Classical.Formats;

/// <summary>
/// A week's document with harmless stand-ins for the entries that have a problem. A misspelt field stops a document from being
/// read at all; reading this one finds what is wrong with the other entries, so that the user learns it all in one go.
/// </summary>
internal sealed record SoundEntries(JsonElement Document, HashSet<string> Replaced)
{
    /// <summary>Null where a problem lies outside the entries, so that the rest cannot be judged.</summary>
    public static SoundEntries? Of(JsonElement root, IEnumerable<InputProblem> problems)
    {
        if (root.ValueKind != JsonValueKind.Object
            || root.EnumerateObject().CountBy(field => field.Name).Any(name => name.Value > 1))
        {
            return null;
        }

        var document = JsonObject.Create(root)!;
        var replaced = problems.Select(problem => EntryOf(problem.Place)).ToHashSet();
        foreach (var entry in replaced)
        {
            if (entry is "rules" or "costs" or "name")
            {
                document.Remove(entry);
            }
            else if (entry.Split('[', ']') is [var list, var number, ""] && int.TryParse(number, out var index)
                && document[list] is JsonArray items && index >= 0 && index < items.Count
                && StandIn(list, root.GetProperty(list)[index], entry) is { } standIn)
            {
                items[index] = standIn;
            }
            else
            {
                return null;
            }
        }

        return new SoundEntries(JsonSerializer.SerializeToElement(document), replaced);
    }

    public IEnumerable<InputProblem> ProblemsFoundBy(Func<JsonElement, Week> read)
    {
        try
        {
            read(Document);
            return [];
        }
        catch (InputException error)
        {
            return error.Problems.Where(problem => !Replaced.Contains(EntryOf(problem.Place)));
        }
    }

    private static string EntryOf(string place) => place.Split('.')[0];

    private static JsonObject? StandIn(string list, JsonElement entry, string place)
    {
        var id = entry.ValueKind == JsonValueKind.Object && entry.TryGetProperty("id", out var given)
            && given.ValueKind == JsonValueKind.String ? given.GetString() : null;
        return list switch
        {
            "sites" when id is not null => new() { ["id"] = id },
            "trucks" => new() { ["id"] = id ?? place, ["capacity"] = 0, ["shifts"] = new JsonArray() },
            "shipments" => new() { ["id"] = id ?? place },
            "chargers" => new() { ["site"] = place, ["power"] = 1 },
            _ => null,
        };
    }
}
