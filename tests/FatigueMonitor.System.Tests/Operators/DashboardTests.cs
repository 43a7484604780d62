using System.Text.RegularExpressions;

namespace FatigueMonitor.SystemTests.Operators;

public sealed class DashboardTests
{
    private const string Awkward = "<b>root</b> \"1\"/#&";
    private const string Overload = ".alarm[data-name^=overload]";

    [Fact]
    public async Task On_a_phone_an_operator_sees_a_storm_handles_an_overload_and_sees_the_agent_stop()
    {
        using var turbine = new WatchedTurbine(detail: Awkward);
        await turbine.StartAsync();
        await using var browser = await Browser.OpenAsync(turbine.Site.Url, 390, 844);
        var page = browser.Page;
        await browser.SeesAsync("#state", "Run");

        turbine.WindMetresPerSecond = 32;
        await browser.SeesAsync("#state", "Cut out");
        await browser.SeesAsync("#reasons", "past the cut-out speed of 25.0 m/s");
        turbine.WindMetresPerSecond = 10;
        await browser.SeesAsync("#state", "Run");
        await browser.SeesAsync("#alarms", "Over, not acknowledged");

        await turbine.OverloadAsync();
        await browser.SeesAsync(Overload, $"Overload, {Awkward}");
        await browser.PictureAsync("phone-overload");
        await browser.PressAsync(Overload, "Acknowledge");
        await page.GetByLabel("Your name").FillAsync("night shift");
        await page.GetByLabel("Command token").FillAsync("a-wrong-token");
        await browser.PressAsync("#command", "Confirm");
        await browser.SeesAsync("#command-error", "missing or wrong");
        await browser.PictureAsync("phone-command");
        await page.GetByLabel("Command token").FillAsync(WatchedTurbine.Token);
        await browser.PressAsync("#command", "Confirm");
        await browser.SeesAsync(Overload, "Acknowledged");
        Assert.Equal("Cut out", await page.InnerTextAsync("#state"));

        await browser.PressAsync(Overload, "Shelve");
        await page.GetByLabel("Reason").FillAsync("crew on its way");
        await browser.PressAsync("#command", "Confirm");
        await browser.SeesAsync(Overload, "Shelved until");
        await browser.PressAsync(Overload, "Unshelve");
        await browser.PressAsync("#command", "Confirm");
        await browser.SeesAsync(Overload, "Acknowledged");

        await browser.PressAsync("#captures li:has-text('Overload')", "View");
        await page.Locator("#waveform canvas").WaitForAsync();
        await browser.PictureAsync("phone-evidence");
        var download = await page.RunAndWaitForDownloadAsync(() => page.GetByText("Download CSV").ClickAsync());
        Assert.Contains(",300,MPa\n", await File.ReadAllTextAsync(await download.PathAsync()), StringComparison.Ordinal);
        await browser.PressAsync("#evidence", "Close");

        await browser.PressAsync(Overload, "Reset");
        await page.GetByLabel("Reason").FillAsync("<i>inspected</i>");
        await browser.PressAsync("#command", "Confirm");
        await browser.SeesAsync("#state", "Run");
        await browser.SeesAsync("#events", "by night shift (HTTP from 127.0.0.1)");
        await browser.SeesAsync("#events", "Reason: <i>inspected</i>");
        Assert.Equal(0, await page.Locator("b, i").CountAsync());
        Assert.False(await page.EvaluateAsync<bool>("document.documentElement.scrollWidth > innerWidth"));

        await turbine.SilenceAsync();
        await turbine.Site.StopAsync();
        await browser.SeesAsync("#state", "No contact");
        await browser.SeesAsync("#link", "Stale for");
        await page.EvaluateAsync("scrollTo(0, 0)");
        await browser.PictureAsync("phone-stale");
        await turbine.Site.StartAsync();
        await browser.SeesAsync("#state", "Unknown");
        await browser.SeesAsync("#live", "No present data");

        Assert.Empty(browser.Faults);
        Assert.All(browser.Requests, url => Assert.StartsWith(turbine.Site.Url, url, StringComparison.Ordinal));
    }

    [Fact]
    public async Task In_the_demo_every_chart_has_data_and_every_axis_a_unit()
    {
        using var demo = Binary.Start("demo", "--http-port", "0", "--mqtt-port", "0");
        Match Address() => Regex.Match(demo.Output, @"Dashboard: +(http://127\.0\.0\.1:\d+/)");
        await Wait.UntilAsync(() => demo.HasExited ? throw new InvalidOperationException(demo.Error) : Address().Success, "the demo's address");
        await using var browser = await Browser.OpenAsync(Address().Groups[1].Value, 1360, 900);
        const string Charts = """
            [...document.querySelectorAll(".card .plot")].map(plot => echarts.getInstanceByDom(plot)?.getOption())
              .filter(option => option?.series.length && option.series.every(series => series.data.length > 1))
            """;

        foreach (var detail in new[] { "tower-base", "blade1-root" })
        {
            await browser.Page.Locator("#tabs").GetByText(detail).ClickAsync();
            await Wait.ForAsync(() => browser.Page.EvaluateAsync<int>($"{Charts}.length"), drawn => drawn == 8, () => $"eight charts. {string.Join('\n', browser.Faults)}");
            var axes = await browser.Page.EvaluateAsync<string[]>($"{Charts}.flatMap(option => [...option.xAxis, ...option.yAxis]).filter(axis => axis.type != 'category' && axis.axisLabel.show).map(axis => axis.name)");
            Assert.All(axes, name => Assert.Matches(@"^\w.+ \(.+\)$", name));
        }

        Assert.Empty(browser.Faults);
        (await demo.StopAsync()).Succeeded();
    }
}
