using System.Collections.Concurrent;
using Microsoft.Playwright;

namespace FatigueMonitor.SystemTests.Operators;

/// <summary>One page in the Chromium on PATH. With FATIGUE_MONITOR_SCREENSHOTS set to a folder, pictures are kept there.</summary>
internal sealed class Browser(IPlaywright playwright, IBrowser browser, IPage page) : IAsyncDisposable
{
    public IPage Page => page;

    public ConcurrentQueue<string> Requests { get; } = new();

    /// <summary>Uncaught errors, and all that the content security policy blocked.</summary>
    public ConcurrentQueue<string> Faults { get; } = new();

    public static async Task<Browser> OpenAsync(string url, int width, int height)
    {
        var chromium = Needs.Tool("chromium");
        var playwright = await Playwright.CreateAsync();
        var launched = await playwright.Chromium.LaunchAsync(new() { ExecutablePath = chromium });
        var browser = new Browser(playwright, launched, await launched.NewPageAsync(new() { ViewportSize = new() { Width = width, Height = height } }));
        browser.Page.SetDefaultTimeout((float)Wait.Deadline.TotalMilliseconds);
        browser.Page.Request += (_, request) => browser.Requests.Enqueue(request.Url);
        browser.Page.PageError += (_, error) => browser.Faults.Enqueue(error);
        browser.Page.Console += (_, message) =>
        {
            if (message.Text.Contains("Content Security Policy", StringComparison.Ordinal))
            {
                browser.Faults.Enqueue(message.Text);
            }
        };
        await browser.Page.GotoAsync(url);
        return browser;
    }

    /// <summary>Waits until something that the selector finds shows the text.</summary>
    public Task SeesAsync(string selector, string text) => Wait.ForAsync(
        async () => string.Join('\n', await page.Locator(selector).AllInnerTextsAsync()), shown => shown.Contains(text, StringComparison.Ordinal), () => $"\"{text}\" in {selector}. {string.Join('\n', Faults)}");

    public Task PressAsync(string within, string label) => page.Locator(within).GetByRole(AriaRole.Button, new() { Name = label, Exact = true }).First.ClickAsync();

    public Task PictureAsync(string name) => Environment.GetEnvironmentVariable("FATIGUE_MONITOR_SCREENSHOTS") is { } folder
        ? page.ScreenshotAsync(new() { Path = Path.Combine(folder, $"{name}.png") })
        : Task.CompletedTask;

    public async ValueTask DisposeAsync()
    {
        await browser.DisposeAsync();
        playwright.Dispose();
    }
}
