using System.Text.Encodings.Web;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using FatigueMonitor.Signals.Wire;

namespace FatigueMonitor.SystemTests.Operators;

public sealed class SchemaTests
{
    [Fact]
    public void The_shipped_schemas_are_in_step_with_the_code()
    {
        foreach (var (name, schema) in PayloadSchemas.All.Append(("config", ConfigurationSchema.Collect())))
        {
            var path = ShippedSchemas.PathOf(name);
            if (Environment.GetEnvironmentVariable("FATIGUE_MONITOR_UPDATE_SCHEMAS") == "1")
            {
                var text = schema.ToJsonString(new() { WriteIndented = true, Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping });
                File.WriteAllText(path, $"{Regex.Replace(text, """\[\s+(("\w+"|null),?\s+)+\]""", words => Regex.Replace(words.Value, @"\s+", "").Replace(",", ", ", StringComparison.Ordinal))}\n");
            }

            Assert.True(JsonNode.DeepEquals(JsonNode.Parse(File.ReadAllText(path)), schema), $"{path} is out of step. Run this test with FATIGUE_MONITOR_UPDATE_SCHEMAS=1, and review the change.");
        }
    }

    [Fact]
    public void The_samples_have_every_format() => Assert.Empty(WireFormats.All.Select(kind => kind.Name).Except(
        ConfigurationSchema.Samples().SelectMany(sample => sample["sources"]?.AsArray() ?? []).Select(source => (string)source!["format"]!)));

    [Fact]
    public void Every_shipped_configuration_fits_the_schema()
    {
        var configurations = Directory.GetFiles(Repository.PathOf("config"), "*.json", SearchOption.AllDirectories)
            .Select(path => (Path: path, Json: JsonNode.Parse(File.ReadAllText(path), null, ConfigurationSchema.AsUsersWrite)!))
            .Where(file => file.Json["details"] is not null && file.Json["turbine"] is not null)
            .ToList();

        Assert.NotEmpty(configurations);
        Assert.All(configurations, file => Assert.Empty(ShippedSchemas.Faults("config", file.Json)));
        Assert.All(ConfigurationSchema.Samples(), sample => Assert.Empty(ShippedSchemas.Faults("config", sample)));
    }

    [Theory]
    [InlineData("config", """{ "details": [{ "overload_mpa": -1 }] }""")]
    [InlineData("config", """{ "cut_out": { "rated_speed": 25 } }""")]
    [InlineData("health", """{ "schema": 2, "status": "up" }""")]
    [InlineData("decision", """{ "schema": 1, "state": "run" }""")]
    [InlineData("command", """{ "request": { "command": "reset", "who": "scada" }, "signature": "" }""")]
    public void A_wrong_document_does_not_fit(string schema, string document) => Assert.NotEmpty(ShippedSchemas.Faults(schema, JsonNode.Parse(document)!));
}
