using System.Text;
using FatigueMonitor.Signals.Wire.Sparkplug;

namespace FatigueMonitor.Signals.Tests.Wire;

public sealed class SparkplugEdgeNodeTests
{
    private static readonly DateTimeOffset Now = DateTimeOffset.FromUnixTimeMilliseconds(1_700_000_000_000);

    [Fact]
    public void A_birth_lists_everything_and_data_only_what_changed()
    {
        var node = Connected();
        var birth = Report(node, "NBIRTH", 1);
        Assert.Equal(["bdSeq", "Node Control/Rebirth", "damage", "state"], birth.Metrics.Select(metric => metric.Name));
        Assert.All(birth.Metrics, metric => Assert.Equal(1_700_000_000_000ul, metric.TimestampMs));
        Assert.Null(node.Report(Metrics(1), Now));

        var data = Report(node, "NDATA", null);
        Assert.True(Assert.Single(data.Metrics) is { Name: "damage", Type: SparkplugType.Double, Value: null });
        Assert.Equal((0ul, 1ul), (birth.Sequence, data.Sequence));
    }

    [Fact]
    public void The_counter_wraps_after_255()
    {
        var node = Connected();
        Report(node, "NBIRTH", 0);
        Assert.All(Enumerable.Range(1, 600), count => Assert.Equal((ulong)count % 256, Report(node, "NDATA", count).Sequence));
    }

    [Fact]
    public void The_will_and_the_birth_share_a_session_number_that_rises_with_each_connect()
    {
        var node = new SparkplugEdgeNode("g", "n");
        for (ulong connect = 0; connect < 260; connect++)
        {
            var will = node.BeginSession();
            var death = SparkplugPayload.Parse(will.Payload)!;
            Assert.Equal(("spBv1.0/g/NDEATH/n", null), (will.Topic, death.Sequence));
            Assert.Equal(connect % 256, Assert.Single(death.Metrics).Value?.Bits);
            Assert.Equal(connect % 256, Report(node, "NBIRTH", 1).Metrics[0].Value?.Bits);
        }
    }

    [Fact]
    public void A_rebirth_keeps_the_session_number_and_restarts_the_counter()
    {
        var node = Connected();
        Report(node, "NBIRTH", 1);
        node.Receive("spBv1.0/g/NCMD/n", Command(false));
        node.Receive("spBv1.0/g/NCMD/n", [0xFF]);
        Report(node, "NDATA", 2);
        node.Receive("spBv1.0/g/NCMD/n", Command(true));
        var birth = Report(node, "NBIRTH", 2);
        Assert.Equal((0ul, 0ul), (birth.Sequence, birth.Metrics[0].Value?.Bits));
    }

    [Fact]
    public void A_metric_that_no_birth_declared_brings_a_new_birth()
    {
        var node = Connected();
        Report(node, "NBIRTH", 1);
        Assert.Equal("spBv1.0/g/NBIRTH/n", node.Report([.. Metrics(1), SparkplugMetric.Of("new", true)], Now)?.Topic);
    }

    [Fact]
    public void The_node_lives_only_while_its_primary_host_does()
    {
        var node = Connected("scada");
        void Host(string state) => node.Receive("spBv1.0/STATE/scada", Encoding.UTF8.GetBytes(state));
        Assert.Equal(["spBv1.0/g/NCMD/n", "spBv1.0/STATE/scada"], node.Subscriptions);

        Host("""{"online":false,"timestamp":1}""");
        Host("ONLINE");
        Assert.Null(node.Report(Metrics(1), Now));
        Host("""{"online":true,"timestamp":5}""");
        Report(node, "NBIRTH", 1);

        Host("""{"online":false,"timestamp":4}""");
        Assert.False(node.MustEndSession);
        Host("""{"online":false,"timestamp":5}""");
        Assert.True(node.MustEndSession);
    }

    private static SparkplugEdgeNode Connected(string? host = null)
    {
        var node = new SparkplugEdgeNode("g", "n", host);
        node.BeginSession();
        return node;
    }

    private static SparkplugMetric[] Metrics(double? damage) => [SparkplugMetric.Of("damage", damage), SparkplugMetric.Of("state", "run")];

    private static byte[] Command(bool rebirth) => new SparkplugPayload(1, null, [SparkplugMetric.Of("Node Control/Rebirth", rebirth)]).Encode();

    private static SparkplugPayload Report(SparkplugEdgeNode node, string verb, double? damage)
    {
        var message = node.Report(Metrics(damage), Now);
        Assert.Equal($"spBv1.0/g/{verb}/n", message?.Topic);
        return SparkplugPayload.Parse(message!.Payload)!;
    }
}
