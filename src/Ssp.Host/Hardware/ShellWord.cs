namespace Ssp.Host.Hardware;

/// <summary>Quotes a path, so that a command that is shown can be pasted into a shell.</summary>
internal static class ShellWord
{
    public static string Of(string text) => text.All(IsPlain) ? text
        : OperatingSystem.IsWindows() ? $"\"{text}\""
        : $"'{text.Replace("'", @"'\''", StringComparison.Ordinal)}'";

    private static bool IsPlain(char letter) =>
        char.IsLetterOrDigit(letter) || letter is '/' or '.' or '_' or '-' or ':' || letter == Path.DirectorySeparatorChar;
}
