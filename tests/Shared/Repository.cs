namespace Ssp.Testing;

/// <summary>The checkout that the tests were built from.</summary>
internal static class Repository
{
    public static string Root { get; } = FindRoot();

    /// <summary>The folder of the public data sets, which are kept outside the checkout and may be absent.</summary>
    public static string Data { get; } = Environment.GetEnvironmentVariable("SSP_DATA") ?? Path.Combine(Root, "..", "shared", "data");

    private static string FindRoot()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(folder.FullName, "Ssp.sln")))
        {
            folder = folder.Parent ?? throw new InvalidOperationException("The tests must run inside the checkout.");
        }

        return folder.FullName;
    }
}
