using System.Security.Cryptography;
using System.Text.Json;
using System.Text.RegularExpressions;
using Ssp.Classical;

namespace Ssp.QSharp.Compilation;

/// <summary>A Q# file. <paramref name="Name"/> is its path in the project, with forward slashes: <c>src/Qaoa.qs</c>.</summary>
internal sealed record QSharpSource(string Name, string Text);

/// <summary>The sources that define the circuit.</summary>
/// <param name="Folder">Where they were read from; null for those built into Ssp.</param>
internal sealed partial record QSharpProject(string? Folder, IReadOnlyList<QSharpSource> Sources)
{
    /// <summary>The environment variable that names a project folder to use in place of the built-in one.</summary>
    public const string FolderVariable = "SSP_QSHARP";

    private const string ResourcePrefix = "project/";

    public static QSharpProject BuiltIn { get; } = new(null, [.. Resources.Names
        .Where(name => name.StartsWith(ResourcePrefix, StringComparison.Ordinal))
        .Select(name => new QSharpSource(name[ResourcePrefix.Length..].Replace('\\', '/'), Resources.Text(name)))
        .OrderBy(source => source.Name, StringComparer.Ordinal)]);

    /// <summary>Tells an edited project's results from any others. Null for the built-in one.</summary>
    public string? EditDigest => Folder is null
        ? null
        : Convert.ToHexStringLower(SHA256.HashData(JsonSerializer.SerializeToUtf8Bytes(Sources)));

    public static QSharpProject FromEnvironment() =>
        Environment.GetEnvironmentVariable(FolderVariable) is { Length: > 0 } folder ? Read(folder) : BuiltIn;

    /// <summary>Reads a QDK project: <c>qsharp.json</c> and every <c>.qs</c> file under <c>src</c>.</summary>
    public static QSharpProject Read(string folder)
    {
        string manifest = Path.Combine(folder, "qsharp.json"), sources = Path.Combine(folder, "src");
        if (!File.Exists(manifest) || !Directory.Exists(sources))
        {
            throw new InputException(folder, FolderVariable, "must name a Q# project: a folder with qsharp.json and src/*.qs");
        }

        try
        {
            RefuseDependencies(manifest);
            var paths = Directory.EnumerateFiles(sources, "*.qs", new EnumerationOptions { RecurseSubdirectories = true });
            return new QSharpProject(folder, [.. paths
                .Select(path => new QSharpSource(Path.GetRelativePath(folder, path).Replace('\\', '/'), File.ReadAllText(path)))
                .OrderBy(source => source.Name, StringComparer.Ordinal)]);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new InputException(folder, FolderVariable, error.Message);
        }
    }

    /// <summary>The project and an entry point as one file, in which each source keeps its namespace.</summary>
    public string AsOneFile(QSharpSource entry) => string.Join('\n', Sources.Append(entry).Select(WithNamespace));

    /// <summary>Where the user finds one of the sources.</summary>
    public string PathOf(string name) => Path.Combine(Folder ?? "Ssp.QSharp", name);

    private static string WithNamespace(QSharpSource source)
    {
        var text = source.Text.ReplaceLineEndings("\n").TrimEnd();
        if (DeclaresNamespace().IsMatch(text))
        {
            return text + "\n";
        }

        var name = source.Name["src/".Length..^".qs".Length].Replace('/', '.').Replace('-', '_');
        var indented = text.Split('\n').Select(line => line.Length > 0 ? "    " + line : line);
        return $"namespace {name} {{\n{string.Join('\n', indented)}\n}}\n";
    }

    private static void RefuseDependencies(string manifest)
    {
        try
        {
            using var json = JsonDocument.Parse(File.ReadAllText(manifest));
            if (json.RootElement.ValueKind == JsonValueKind.Object
                && json.RootElement.TryGetProperty("dependencies", out var dependencies)
                && dependencies.ValueKind == JsonValueKind.Object
                && dependencies.EnumerateObject().Any())
            {
                throw new InputException(manifest, "dependencies", "Ssp does not load other packages; copy their files into src");
            }
        }
        catch (JsonException error)
        {
            throw new InputException(manifest, $"line {error.LineNumber + 1}", "this is not valid JSON");
        }
    }

    [GeneratedRegex(@"^\s*namespace\s", RegexOptions.Multiline)]
    private static partial Regex DeclaresNamespace();
}
