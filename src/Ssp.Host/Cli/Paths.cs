namespace Ssp.Host.Cli;

/// <summary>Tells when two spellings name the same file or folder.</summary>
internal static class Paths
{
    /// <summary>As <see cref="File.Exists"/> compares: Windows and macOS ignore letter case unless told otherwise.</summary>
    public static StringComparer Comparer { get; } =
        OperatingSystem.IsLinux() ? StringComparer.Ordinal : StringComparer.OrdinalIgnoreCase;

    public static string Full(string path) => Path.TrimEndingDirectorySeparator(Path.GetFullPath(path));

    public static bool AreSame(string one, string other) => Comparer.Equals(Full(one), Full(other));
}
