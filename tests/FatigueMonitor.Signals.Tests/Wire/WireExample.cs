using System.Text;
using FatigueMonitor.Settings;
using FatigueMonitor.Signals.Wire;
using FatigueMonitor.Signals.Wire.Framed;
using FatigueMonitor.Signals.Wire.Sparkplug;

namespace FatigueMonitor.Signals.Tests.Wire;

/// <summary>A little of one format's traffic. The tests that hold for every format start from these, and so does the fuzzer.</summary>
/// <param name="Name">The format.</param>
/// <param name="Keys">Its keys, which name a channel <c>a</c>.</param>
/// <param name="Capture">What the sensor sends.</param>
/// <param name="Expected">The samples of <c>a</c> in it.</param>
internal sealed record WireExample(string Name, string Keys, WireCapture Capture, double[] Expected)
{
    private const double Missing = double.NaN;

    public static IReadOnlyList<WireExample> All { get; } =
    [
        new("csv", """ "columns": ["-", "a", "b"] """, Port("\nms,a,b\r\n10,1.5,2\r\n20,,3\r\n30;-2,5;4\r\n40\t7e1\tnan\n50 \"8\"  9\n"), [1.5, Missing, -2.5, 70, 8]),
        new("labelled", """ "fields": { "a": "HX711 reading", "b": "t" } """,
            Port("\nHX711 not found.\r\nHX711 reading: -8412\r\nt=20.5 C\r\nHX711 reading:\t1.5e2 kg | t: ovf\r\nHX711 reading: nan, t=3\n"), [-8412, 150, Missing]),
        new("nmea", """ "fields": { "a": "MWV/R", "b": "VHW", "c": "VDR", "d": "XDR/LOAD" } """,
            Port(Sentences("WIMWV,338,R,12.5,M,A", "IIMWV,,R,,N,V", "IIMWV,10,T,8,K,A", "IIVHW,,T,,M,06.11,N,11.31,K", "IIVDR,,,,,,N", "YXXDR,A,1,D,ROLL,N,5,N,LOAD")),
            [12.5, Missing]),
        new("nortek", """ "channel": "a", "cell": 1 """,
            Port(Sentences(
                "PNORI,4,S1000,4,9,0.20,1.00,0", "PNORS,011626,010336,00000000,3EC40002,23.7", "PNORC,011626,010336,1,0.6,-0.8,0.1,0.1,1.00,143.1,C",
                "PNORC,011626,010436,1,-32.77,-32.77,-32.77,-32.77,46.34,225.0,C", "PNORC2,DATE=011626,TIME=010536,CN=1,CP=1.2,VE=3,VN=-4,VU=0")),
            [1, Missing, 5]),
        new("gill", """ "channel": "a" """,
            Port("WindSonic\r\n\u0002Q,229,002.74,M,00,\u000316\r\n\u0002Q,,,M,04,\u000334\r\n\u0002Q,+001.59,-002.74,M,00,\u00033A\r\n"),
            [2.74, Missing, double.Hypot(1.59, 2.74)]),
        new("json", """ "channel": "a" """,
            Port("\n" + """
                {"boot":"7f3a","seq":1200,"time":"2026-12-20T06:00:24Z","rate_hz":50,"channels":{"a":[412.5,-1e-3,null],"b":[true,"2"]},"x":{}}
                {"time":1700000000123,"channels":{"a":NaN}}
                4.5
                """ + "\n"),
            [412.5, -1e-3, Missing, Missing, 4.5]),
        new("json_fields", """ "records": "rows", "where": { "id": "7" }, "time": "ts", "fields": { "a": "d.s", "b": "d.v[1]" } """,
            Port("""
                {"id":7,"ts":"2026-01-31T12:00:00","d":{"s":[1,2],"v":[0,5]}}
                {"rows":[{"id":8,"d":{"s":9}},{"id":"7","ts":1700000000.5,"d":{"s":null}}]}
                """ + "\n"),
            [1, 2, Missing]),
        new("telegraf", """ "measurement": "blade", "tags": { "turbine": "t1" }, "fields": { "a": "strain" } """,
            Port("""
                {"fields":{"strain":-145.4},"name":"blade","tags":{"turbine":"t1"},"timestamp":1700000000}
                {"metrics":[{"fields":{"strain":9},"name":"blade","tags":{"turbine":"t2"}},{"fields":{"n":1},"name":"blade","tags":{"turbine":"t1"}}]}
                """ + "\n"),
            [-145.4, Missing]),
        new("influx", """ "measurement": "blade", "tags": { "turbine": "t 1" }, "fields": { "a": "strain", "b": "count" } """,
            Port("\n" + """
                # a comment
                blade,turbine=t\ 1 strain=-145.4,count=3i 1700000000000000000
                blade,turbine=t2 strain=9
                blade,turbine=t\ 1 note="a \"b\", c=d",count=t
                """ + "\n"),
            [-145.4, Missing]),
        new("modbus", """
            "status": { "address": 0, "fault_mask": 1 },
            "fields": { "a": { "address": 1, "type": "int16", "negative_mask": 128 }, "b": { "address": 0, "type": "float32", "word_order": "CDAB" } }
            """, WireCapture.OfStream(Convert.FromHexString("01030400002710E00F")), [10000]),
        new("framed", "", WireCapture.OfStream(Frames()), [1, Missing, 3, 1, Missing, 3]),
        new("sparkplug", """ "group": "g", "edge_node": "n", "fields": { "a": "strain", "b": "burst" } """, WireCapture.OfMessages(SparkplugSession()), [1.5, -2, Missing]),
    ];

    public static WireFormat Format(string name, string keys) => SettingsFile.Parse($$"""{ "format": "{{name}}", {{keys}} }""").Read(WireFormats.Read);

    /// <summary>NMEA sentences around the bodies.</summary>
    public static string Sentences(params string[] bodies) => string.Concat(bodies.Select(body => $"${body}*{Xor(body)}\r\n"));

    public static string Xor(string body) => $"{body.Aggregate(0, (sum, letter) => sum ^ letter):X2}";

    private static WireCapture Port(string text) => WireCapture.OfStream(Encoding.UTF8.GetBytes(text));

    private static byte[] Frames()
    {
        var node = new FramedNode(0x7E7D, ["a", "b"], 50, 100, SampleEncoding.Int16);
        var block = new SampleBlock([new("a", new[] { 1, Missing, 3 }), new("b", new double[3])]) { Time = DateTimeOffset.UnixEpoch.AddYears(56) };
        node.Add(block);
        node.Add(block);
        return [.. node.NextFrame()!, .. node.NextFrame()!, .. node.Heartbeat()];
    }

    private static (string, byte[])[] SparkplugSession()
    {
        var session = SparkplugMetric.Of("bdSeq", 3L);
        var burst = new SparkplugMetric("burst", SparkplugType.Int16Array) { Value = ProtobufField.Delimited(16, [1, 0, 0xFF, 0xFF]) };
        var aliased = SparkplugMetric.Of("", -2.0) with { Name = null, Type = SparkplugType.Unknown, Alias = 1, IsHistorical = true };
        return
        [
            ("spBv1.0/g/NBIRTH/n", new SparkplugPayload(1000, 0, [session, SparkplugMetric.Of("strain", 1.5) with { Alias = 1 }, burst]).Encode()),
            ("spBv1.0/g/NDATA/n", new SparkplugPayload(2000, 1, [aliased, burst]).Encode()),
            ("spBv1.0/g/NDEATH/n", new SparkplugPayload(null, null, [session]).Encode()),
        ];
    }
}
