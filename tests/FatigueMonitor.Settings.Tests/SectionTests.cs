using System.Text;

namespace FatigueMonitor.Settings.Tests;

public class SectionTests
{
    [Fact]
    public void Comments_trailing_commas_and_defaults_are_understood()
    {
        var file = SettingsFile.Parse("""{ /* hub */ "channel": "a", "limits": { "overload_mpa": 250, }, }""");

        Assert.Equal(("a", 50.0, 250.0), file.Read(ReadExample));
        Assert.Equal("""{"channel":"a","rate_hz":50,"limits":{"overload_mpa":250}}""", file.Understood.ToJsonString());
    }

    [Theory]
    [InlineData("{\n\"chanel\": \"a\" }", "line 2", "Did you mean \"channel\"?")]
    [InlineData("{ \"channel\": \"a\",\n\n\"rate_zh\": 1 }", "line 3", "Did you mean \"rate_hz\"?")]
    [InlineData("{ \"channel\": \"a\", \"limits\": {\n\"overload\": 1 } }", "line 2 (limits.overload)", "Did you mean \"overload_mpa\"?")]
    [InlineData("{ \"channel\": \"a\", \"rate_hz\": 0 }", "(rate_hz)", "must be above 0")]
    [InlineData("{ \"channel\": \"a\", \"rate_hz\": 1e999 }", "(rate_hz)", "out of range")]
    [InlineData("{ \"channel\": \"a\", \"rate_hz\": \"50\" }", "(rate_hz)", "write a number")]
    [InlineData("{ \"channel\": \"a\",\n\"channel\": \"b\" }", "line 2", "also set on line 1")]
    [InlineData("{ \"channel\": \"a\"\n\"rate_hz\": 1 }", "line 2", "not valid JSON")]
    [InlineData("{ }", "line 1", "add \"channel\"")]
    [InlineData("", "line 1", "empty")]
    [InlineData("[]", "line 1", "one object")]
    public void A_mistake_is_named_with_its_place_and_mend(string json, string place, string mend)
    {
        var error = Assert.Throws<InputException>(() => SettingsFile.Parse(json).Read(ReadExample));

        Assert.Contains(place, error.Message);
        Assert.Contains(mend, error.Message);
    }

    [Theory]
    [InlineData("utf-8", true)]
    [InlineData("utf-16", true)]
    [InlineData("utf-16", false)]
    [InlineData("utf-16BE", true)]
    [InlineData("latin1", false)]
    public void A_file_reads_the_same_in_any_usual_encoding(string name, bool marked)
    {
        using var folder = new TempFolder();
        var encoding = Encoding.GetEncoding(name);
        File.WriteAllBytes(folder.PathOf("c.json"), [.. marked ? encoding.GetPreamble() : [], .. encoding.GetBytes("{ \"channel\": \"flügel\" }\r\n")]);

        Assert.Equal("flügel", SettingsFile.Load(folder.PathOf("c.json")).Read(ReadExample).Channel);
    }

    [Fact]
    public void A_stray_western_letter_is_read_and_another_script_is_refused_unless_in_a_comment()
    {
        using var folder = new TempFolder();
        byte[] cyrillic = [0xC2, 0xE5, 0xF2, 0xE5, 0xF0];
        File.WriteAllBytes(folder.PathOf("a.json"), [.. "// \""u8, .. cyrillic, .. "\n{ \"channel\": \"flü"u8, 0xDF, .. "\" }"u8]);
        File.WriteAllBytes(folder.PathOf("b.json"), [.. "{\n\"channel\": \""u8, .. cyrillic, .. "\" }"u8]);

        Assert.Equal("flüß", SettingsFile.Load(folder.PathOf("a.json")).Read(ReadExample).Channel);
        Assert.Contains("line 2: this text is in a code page", Assert.Throws<InputException>(() => SettingsFile.Load(folder.PathOf("b.json"))).Message);
    }

    [Fact]
    public void A_secret_comes_from_its_file_and_is_never_shown()
    {
        using var folder = new TempFolder();
        folder.Write("pw", "hunter2\n");
        var file = SettingsFile.Parse("""{ "password": { "file": "pw" } }""", folder: folder.Root);

        var secret = file.Read(root => Secret.Read(root, "password", "The password."))!;
        var inline = Assert.Throws<InputException>(() => SettingsFile.Parse("""{ "password": "hunter2" }""").Read(root => Secret.Read(root, "password", "")));

        Assert.Equal("hunter2", secret.Reveal());
        Assert.DoesNotContain("hunter2", $"{secret} {file.Understood} {inline.Message}");
    }

    private static (string Channel, double Rate, double? Overload) ReadExample(Section root) => (
        root.Text("channel", "The channel."),
        root.Number("rate_hz", "Samples a second.", Bounds.Positive, 50),
        root.ChildOrDefaults("limits", "Limits.", limits => limits.OptionalNumber("overload_mpa", "The limit.", Bounds.Positive)));
}
