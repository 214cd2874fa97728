using Microsoft.Playwright;

namespace Ssp.Host.Tests.Reports;

/// <summary>A page that is open in the browser, with all that went wrong in it.</summary>
public sealed record OpenPage(IPage Page, List<string> Faults)
{
    public Task<T> EvaluateAsync<T>(string script) => Page.EvaluateAsync<T>(script);

    /// <summary>What holds for every page, whatever its data.</summary>
    public async Task AssertSoundAsync()
    {
        Assert.Equal(1, await EvaluateAsync<int>("document.scripts.length"));
        Assert.Equal(0, await EvaluateAsync<int>("document.querySelectorAll('img, iframe, [onerror], [onload]').length"));
        Assert.True(
            await EvaluateAsync<bool>("document.documentElement.scrollWidth <= innerWidth"), "The page scrolls sideways.");
        Assert.DoesNotMatch("NaN|Infinity|∞", await Page.InnerHTMLAsync("main"));
        Assert.All(await Page.Locator(".axis-label").AllTextContentsAsync(), label => Assert.Matches(@"\w.* \(.+\)", label));
        Assert.Empty(Faults);
    }
}

/// <summary>
/// The machine's own Chromium: the one named by SSP_CHROMIUM, else the first on PATH. It opens only local files.
/// </summary>
public sealed class Chromium : IAsyncLifetime
{
    private static readonly string[] Names = ["chromium", "chromium-browser", "google-chrome", "chrome.exe", "msedge.exe"];

    private readonly ScratchFolder folder = new();
    private IPlaywright? playwright;
    private IBrowser? browser;

    public async ValueTask InitializeAsync()
    {
        var onPath = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator)
            .SelectMany(directory => Names.Select(name => Path.Combine(directory, name)));
        if ((Environment.GetEnvironmentVariable("SSP_CHROMIUM") ?? onPath.FirstOrDefault(File.Exists)) is { } executable)
        {
            playwright = await Playwright.CreateAsync();
            browser = await playwright.Chromium.LaunchAsync(new()
            {
                ExecutablePath = executable,
                Args = ["--disable-gpu", "--disable-background-networking", "--host-resolver-rules=MAP * ~NOTFOUND"],
            });
        }
    }

    public async Task<OpenPage> OpenAsync(string html, int width = 1280, ColorScheme scheme = ColorScheme.Light)
    {
        Assert.SkipWhen(browser is null, "Chromium is not on PATH; install it, or set SSP_CHROMIUM to its executable.");
        var address = new Uri(folder.Write($"{Guid.NewGuid():N}.html", html)).AbsoluteUri;
        var page = await browser.NewPageAsync(
            new() { ViewportSize = new() { Width = width, Height = 900 }, ColorScheme = scheme, Offline = true });
        List<string> faults = [];
        page.Console += (_, message) => faults.Add($"console: {message.Text}");
        page.PageError += (_, error) => faults.Add($"error: {error}");
        page.Request += (_, request) => faults.AddRange(request.Url == address ? [] : [$"request: {request.Url}"]);
        await page.GotoAsync(address);
        return new OpenPage(page, faults);
    }

    public async ValueTask DisposeAsync()
    {
        if (browser is not null)
        {
            await browser.DisposeAsync();
        }

        playwright?.Dispose();
        folder.Dispose();
    }
}
