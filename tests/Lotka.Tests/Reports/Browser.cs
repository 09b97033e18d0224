using System.Collections.Concurrent;
using Microsoft.Playwright;

namespace Lotka.Tests;

/// <summary>Opens pages in a real browser: the Chromium on PATH, started once for all tests.</summary>
internal static class Browser
{
    private static readonly string Executable = (Environment.GetEnvironmentVariable("PATH") ?? "")
        .Split(Path.PathSeparator).SelectMany(folder =>
            ((string[])["chromium", "chromium-browser", "google-chrome"]).Select(name => Path.Combine(folder, name)))
        .FirstOrDefault(File.Exists);

    private static readonly Lazy<Task<IBrowser>> Running = new(Launch);

    /// <summary>Why browser tests are skipped, or null when they run. In CI they always run.</summary>
    public static string SkipReason => Needs.Unless(Executable is not null, "Needs chromium on PATH.");

    /// <summary>Asserts all that <see cref="Open"/> does, on a phone, and returns what the page shows.</summary>
    public static async Task<SeenPage> Check(string file)
    {
        await using var tab = await Open(file, phone: true);
        return await tab.Read();
    }

    /// <summary>
    /// Opens a file and asserts that every chart drew, that nothing was logged as an error or asked of the network,
    /// and that the page does not scroll sideways.
    /// </summary>
    public static async Task<Tab> Open(string file, bool phone)
    {
        var context = await (await Running.Value).NewContextAsync(new()
        {
            ViewportSize = phone ? new() { Width = 360, Height = 740 } : new() { Width = 1100, Height = 900 },
            IsMobile = phone,
            HasTouch = phone,
            Offline = true,
        });
        var tab = new Tab(await context.NewPageAsync());
        await tab.Page.GotoAsync(new Uri(Path.GetFullPath(file)).AbsoluteUri, new() { Timeout = Tab.Patience });
        await tab.AssertSound();
        return tab;
    }

    // The driver ends with this process, and takes the browser with it.
    private static async Task<IBrowser> Launch() => await (await Playwright.CreateAsync()).Chromium.LaunchAsync(new()
    {
        ExecutablePath = Executable ?? throw new InvalidOperationException("There is no chromium on PATH."),
        Args = ["--disable-gpu", "--disable-quic", "--disable-background-networking",
            "--disable-component-update", "--disable-sync"],
    });
}

/// <summary>A page's visible text, the labels in its charts included, and the ids of its charts.</summary>
internal sealed record SeenPage(string Text, string[] Charts);

/// <summary>An open page, and the faults that it has shown so far.</summary>
internal sealed class Tab : IAsyncDisposable
{
    public const float Patience = 180_000;

    // A chart has drawn when some mark of its data has a size on the screen.
    private const string BlankCharts = """
        [...document.querySelectorAll('.chart')].filter(chart => ![...chart.querySelectorAll('.plot path, .plot image')]
            .map(mark => mark.getBoundingClientRect()).some(box => box.width + box.height > 0)).map(chart => chart.id)
        """;

    private readonly ConcurrentQueue<string> faults = [];

    public Tab(IPage page)
    {
        Page = page;
        page.PageError += (_, error) => faults.Enqueue(error);
        page.Console += (_, message) => Note(message.Type == "error", message.Text);
        page.Request += (_, request) =>
            Note(request.Url.Split(':')[0] is not ("file" or "data" or "blob"), $"Asked for {request.Url}");
    }

    public IPage Page { get; }

    public async Task AssertSound()
    {
        await Page.WaitForFunctionAsync("document.documentElement.dataset.drawn", null, new() { Timeout = Patience });
        Assert.Empty(faults);
        Assert.Empty(await Page.EvaluateAsync<string[]>(BlankCharts));
        Assert.InRange(await Page.EvaluateAsync<int>("document.documentElement.scrollWidth"), 1,
            Page.ViewportSize.Width);

        // No page has a picture of its own, so one can only have come from a user's text.
        Assert.Equal(0, await Page.Locator("img").CountAsync());
    }

    public async Task<SeenPage> Read() => new(
        await Page.InnerTextAsync("body"),
        await Page.EvaluateAsync<string[]>("[...document.querySelectorAll('.chart')].map(chart => chart.id)"));

    public async ValueTask DisposeAsync() => await Page.Context.CloseAsync();

    private void Note(bool isFault, string text)
    {
        if (isFault)
            faults.Enqueue(text);
    }
}

public sealed class BrowserFactAttribute : SlowFactAttribute
{
    public BrowserFactAttribute() => Skip = Browser.SkipReason;
}
