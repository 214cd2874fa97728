using System.CommandLine;
using System.CommandLine.Parsing;
using System.Globalization;

namespace Ssp.Host.Cli;

/// <summary>Flags that check their own range and name it when it is broken. An absent flag reads as null.</summary>
internal static class Flags
{
    private const StringSplitOptions Tidy = StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries;

    public static Option<int?> Whole(
        string name, string description, int least, int most = int.MaxValue, string valueName = "N") =>
        new(name)
        {
            Description = description,
            HelpName = valueName,
            CustomParser = result =>
                int.TryParse(TextOf(result), CultureInfo.InvariantCulture, out var value) && value >= least && value <= most
                    ? value
                    : Refuse<int?>(result, name, $"a whole number from {least} to {most}"),
        };

    public static Option<double?> Number(string name, string description, double least, double most, string valueName = "X") =>
        new(name)
        {
            Description = description,
            HelpName = valueName,
            CustomParser = result =>
                double.TryParse(TextOf(result), NumberStyles.Float, CultureInfo.InvariantCulture, out var value)
                && value >= least && value <= most
                    ? value
                    : Refuse<double?>(result, name, $"a number from {least} to {most}"),
        };

    public static Option<string?> Choice(string name, string description, params string[] choices)
    {
        var option = new Option<string?>(name)
        {
            Description = description,
            CustomParser = result =>
                choices.FirstOrDefault(choice => choice.Equals(TextOf(result), StringComparison.OrdinalIgnoreCase))
                ?? Refuse<string>(result, name, $"one of {string.Join(", ", choices)}"),
        };
        option.CompletionSources.Add(choices);
        return option;
    }

    public static Option<string?> Text(string name, string description, string valueName) => new(name)
    {
        Description = description,
        HelpName = valueName,
        CustomParser = result => TextOf(result) is { Length: > 0 } text ? text : Refuse<string>(result, name, "given a value"),
    };

    /// <summary>Takes values with commas between them, and may be repeated. An absent flag reads as an empty list.</summary>
    public static Option<string[]> List(string name, string description, string valueName) => new(name)
    {
        Description = description,
        HelpName = valueName,
        CustomParser = result =>
            [.. result.Tokens.SelectMany(token => token.Value.Split(',', Tidy))],
    };

    public static Option<bool> Switch(string name, string description) => new(name) { Description = description };

    private static string TextOf(ArgumentResult result) => result.Tokens is [.., var last] ? last.Value : "";

    private static T? Refuse<T>(ArgumentResult result, string name, string wanted)
    {
        result.AddError($"{name}: must be {wanted}, but is '{TextOf(result)}'");
        return default;
    }
}
