using PuppeteerSharp;

namespace Uwlp.Compare.Tests;

/// <summary>A page in Chromium, with all that it has asked for and complained of.</summary>
internal sealed class Browser(IBrowser browser, IPage page) : IAsyncDisposable
{
    private readonly List<string> opened = [];
    private readonly List<string> requests = [];
    private readonly List<string> errors = [];

    public IPage Page => page;

    public static async Task<Browser> Start()
    {
        string[] flags =
        [
            "--disable-gpu",
            "--disable-background-networking",
            "--disable-component-update",
            .. Environment.IsPrivilegedProcess ? (string[])["--no-sandbox"] : [],
        ];
        var launched = await Puppeteer.LaunchAsync(
            new LaunchOptions
            {
                ExecutablePath = Repository.Program("chromium", "chromium-browser", "google-chrome"),
                Headless = true,
                Args = flags,
                Timeout = 120_000,
            }
        );
        var one = new Browser(launched, await launched.NewPageAsync());
        one.Page.DefaultNavigationTimeout = 120_000;
        one.Page.Request += (_, sent) => one.requests.Add(sent.Request.Url);
        one.Page.PageError += (_, error) => one.errors.Add(error.Message);
        one.Page.Console += (_, logged) => one.errors.Add(logged.Message.Text);
        return one;
    }

    public async Task Open(string file, int width)
    {
        opened.Add(new Uri(file).AbsoluteUri);
        await page.SetViewportAsync(new() { Width = width, Height = 900 });
        await page.GoToAsync(opened[^1]);
    }

    /// <summary>The page fits its screen, has no image, asked nothing of the network, and logged nothing.</summary>
    public async Task AssertSound()
    {
        Assert.True(
            await page.EvaluateExpressionAsync<bool>("document.images.length === 0 && document.documentElement.scrollWidth <= innerWidth")
        );
        Assert.Equal(opened, requests.Where(url => !url.StartsWith("data:", StringComparison.Ordinal)));
        Assert.Empty(errors);
    }

    public ValueTask DisposeAsync() => browser.DisposeAsync();
}
