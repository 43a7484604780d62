using FatigueMonitor.Monitoring.Alarms;
using FatigueMonitor.Settings;

namespace FatigueMonitor.Monitoring.Tests.Core;

public sealed class AlarmTests
{
    private static readonly Condition Link = new("link", null, Severity.Warning, "Down.", "Mend it.") { OnDelaySeconds = 5, OffDelaySeconds = 30 };

    private readonly Rig _rig = new();

    private AlarmState State => _rig.Monitor.Alarms.Alarms.Single(alarm => alarm.Name == "link").State;

    [Fact]
    public void An_alarm_that_is_seen_in_time_returns_to_normal()
    {
        Hold(Link, 6);
        Assert.Equal(AlarmState.Unacknowledged, State);
        _rig.Monitor.Alarms.Acknowledge("link", Rig.Operator, _rig.Now);
        Assert.Equal(AlarmState.Acknowledged, State);
        Hold(null, 31);

        Assert.Equal(AlarmState.Normal, State);
        Assert.Equal([Transition.Raised, Transition.Acknowledged, Transition.Returned], _rig.Steps("link"));
        Assert.Contains(_rig.Events, entry => entry is { Kind: "alarm_acknowledged", Who: "operator", Why: "a test" });
    }

    [Fact]
    public void One_that_returns_unseen_waits_for_someone_even_through_a_restart()
    {
        Hold(Link, 6);
        Hold(null, 31);
        _rig.Commit().Restart();

        Assert.Equal(AlarmState.ReturnedUnacknowledged, State);
    }

    [Fact]
    public void A_blip_gives_no_alarm_and_a_flapping_link_gives_one()
    {
        Hold(Link, 4);
        Hold(null, 1);
        Assert.Empty(_rig.Steps("link"));

        for (var flap = 0; flap < 10; flap++)
        {
            Hold(Link, 7);
            Hold(null, 20);
        }

        Assert.Equal([Transition.Raised], _rig.Steps("link"));
    }

    [Fact]
    public void A_shelf_silences_but_is_audited_and_expires_though_the_calendar_steps_back()
    {
        Hold(Link, 6);
        _rig.Monitor.Alarms.Shelve("link", 100, Rig.Operator, _rig.Now);
        _rig.Utc = _rig.Utc.AddYears(-1);
        Hold(null, 40);
        Hold(Link, 50);
        Assert.Equal(AlarmState.Shelved, State);

        Hold(Link, 11);
        Assert.Equal(AlarmState.Unacknowledged, State);
        Assert.Equal([Transition.Raised, Transition.Shelved, Transition.Unshelved], _rig.Steps("link"));
        Assert.Equal(2, _rig.Events.Count(entry => entry is { Kind: "alarm_raised", Subject: "link" }));
    }

    [Fact]
    public void An_endless_shelf_and_an_unknown_alarm_are_refused()
    {
        Hold(Link, 6);

        Assert.Throws<InputException>(() => _rig.Monitor.Alarms.Shelve("link", 1e9, Rig.Operator, _rig.Now));
        Assert.Contains("\"link\"", Assert.Throws<InputException>(() => _rig.Monitor.Alarms.Acknowledge("lnk", Rig.Operator, _rig.Now)).Message, StringComparison.Ordinal);
    }

    [Fact]
    public void Loads_far_above_the_usual_for_the_flow_raise_an_alarm()
    {
        var rig = new Rig(root: """ "flow": { "channel": "wind" } """);
        void Blow(int minutes, double amplitude)
        {
            for (var part = 0; part < 12 * minutes; part++)
            {
                rig.Stream([.. Enumerable.Range(0, 50).Select(index => index % 2 * amplitude)], blockLength: 50);
                rig.Send([.. Enumerable.Repeat(10.0, 50)], "wind");
            }
        }

        Blow(80, 20);
        Blow(21, 50);
        Assert.Empty(rig.Steps("damage_rate.root"));

        Blow(10, 50);
        Assert.Equal([Transition.Raised], rig.Steps("damage_rate.root"));
    }

    private void Hold(Condition? condition, int seconds)
    {
        _rig.Monitor.Report("link", condition);
        for (var second = 0; second < seconds; second++)
        {
            _rig.Pass(1);
        }
    }
}
