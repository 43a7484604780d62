using System.Text.Json.Nodes;

namespace FatigueMonitor.SystemTests.Operators;

public sealed class WebhookTests
{
    [Fact]
    public async Task Alerts_wait_in_order_through_an_outage_and_a_kill_and_the_secret_address_is_never_shown()
    {
        using var receiver = new TestReceiver { StatusFor = _ => 503 };
        using var broker = await Mosquitto.StartAsync();
        using var turbine = new WatchedTurbine(broker, """ "notify": { "webhook": { "url": { "file": "url" }, "token": { "file": "token" } } } """);
        turbine.Site.Folder.Write("url", $"{receiver.Url}hook/hidden-key");
        await turbine.StartAsync();
        await turbine.OverloadAsync();
        var overload = (string)(await turbine.Peer.HeardAsync("/alerts", alert => (string?)alert["alarm"]?["code"] == "overload"))["id"]!;
        var status = await turbine.Site.StatusAsync(status => status["alarms"]!.ToJsonString().Contains("answered 503", StringComparison.Ordinal));
        Assert.DoesNotContain("hidden-key", $"{status}{turbine.Site.Agent.Error}{(await turbine.Site.RunAsync("check")).Succeeded()}", StringComparison.Ordinal);

        await turbine.Site.Agent.KillAsync();
        receiver.StatusFor = _ => 204;
        await turbine.Site.StartAsync();

        var delivered = await receiver.PostedAsync(post => post.Status == 204 && IdOf(post.Json) == overload);
        Assert.Equal(("/hook/hidden-key", $"Bearer {WatchedTurbine.Token}"), (delivered!.Path, delivered.Authorization));
        Assert.Equal(
            turbine.Peer.On("/alerts").Select(heard => IdOf(heard.Json)).TakeWhile(id => id != overload),
            receiver.Posts.Where(post => post.Status == 204).Select(post => IdOf(post.Json)).TakeWhile(id => id != overload));
    }

    [Fact]
    public async Task An_alert_that_is_always_rejected_does_not_hold_back_the_next()
    {
        string? first = null;
        using var receiver = new TestReceiver { StatusFor = alert => (first ??= IdOf(alert)) == IdOf(alert) ? 400 : 200 };
        using var turbine = new WatchedTurbine(changes: $$""" "notify": { "webhook": { "url": "{{receiver.Url}}" } } """);
        await turbine.StartAsync();
        await turbine.OverloadAsync();

        await receiver.PostedAsync(post => post.Status == 200 && (string?)post.Json["alarm"]?["code"] == "overload");
        Assert.Equal(4, receiver.Posts.Count(post => post.Status == 400));
        await Wait.ForAsync(() => turbine.SendAsync("/api/log"), log => log.Body.Contains("undelivered", StringComparison.Ordinal), () => "the audit entry");
    }

    private static string IdOf(JsonNode alert) => (string)alert["id"]!;
}
