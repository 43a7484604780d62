using System.Globalization;
using System.IO.Compression;
using System.Text;
using FatigueMonitor.Settings;
using FatigueMonitor.Signals.Files.Text;

namespace FatigueMonitor.Signals.Tests.Files;

public class TextTests
{
    private const string Clean = "time,strain,wind\n0,1.5,8\n0.1,-2.25,9\n0.2,1234.5,7\n";
    private static readonly double[] Strain = [1.5, -2.25, 1234.5];

    [Theory]
    [InlineData(Clean)]
    [InlineData("time;strain;wind\r\n0;1,5;8\r\n0,1;-2,25;9\r\n0,2;1234,5;7\r\n")]
    [InlineData("time\tstrain\twind\r0\t1.5\t8\r0.1\t-2.25\t9\r0.2\t1234.5\t7")]
    [InlineData("time|strain\n0|1.5\n0.1|-2.25\n0.2|1234.5\n")]
    [InlineData("  Time (s)   Strain (ue)\n   0.0    1.5\n   0.1  -2.25\n   0.2 1234.5\n")]
    [InlineData("# time strain\n0.0e+00 1.5e+00\n1.0e-01 -2.25e+00\n2.0e-01 1.2345D+03\n")]
    [InlineData("time strain\n0 1,5\n0,1 -2,25\n0,2 1234,5\n")]
    [InlineData("\uFEFF\"time\",\"strain\"\n\"0\",\"1,5\"\n\"0,1\",\"-2,25\"\n\"0,2\",\"1234,5\"\n")]
    [InlineData("time, STRAIN , wind,\n0, 1.5, 8,\n\n,,,\n   \n0.1, -2.25, 9,\n0.2, 1234.5, 7,\n\n")]
    [InlineData("sep=;\ntime;strain\n0;1,5\n0,1;\u22122,25\n0,2;1.234,5\n")]
    [InlineData("time;strain\n0;1,5\n0,1;2,25-\n0,2;1\u00A0234,5\n")]
    [InlineData("time,strain\n0,1.5\n0.1,(2.25)\n0.2,\"1,234.5\"\n")]
    [InlineData("Blade test 7\nRate,10\nExported,2024-03-05\n\ntime,strain\ns,µε\n0,1.5\n0.1,-2.25\n0.2,1234.5\nTotal,1233.75\nEnd of file\n")]
    [InlineData(",Loads,Flow\nTime,Strain [µm/m],Wind\n0,1.5,8\n0.1,-2.25,9\n# paused\n0.2,1234.5,7\n")]
    [InlineData("time,strain\n0,1.5\n\uFEFFtime,strain\n0.1,-2.25\n0.2,1234.5\n0.3")]
    [InlineData("note,time,strain\n\"a, \"\"b\"\"\nc\",0,1.5\n5\" bolt,0.1,-2.25\nok,0.2,1234.5\nTotal,0.3,1233.75\n")]
    [InlineData("time,strain,note\n0,1.5,\"\n0.1,-2.25,\"\n0.2,1234.5,x\n")]
    [InlineData("time,strain\n0,1.5\n0.1,-2.25\n0.2,1234.5\n,1233.75\n")]
    public void Every_way_of_saving_gives_the_same_samples_and_rate(string text)
    {
        var saved = Saved.Read(text, "strain");
        Assert.Equal(Strain, saved.Values);
        Assert.Equal(10, saved.First.RateHz);
    }

    [Theory]
    [InlineData("1.5\n-2.25\n1234.5\n")]
    [InlineData("Root strain (ue)\n  +1.5\n -2.25\n1234.5\n")]
    [InlineData("strain\n1,5\n-2,25\n1234,5\n")]
    [InlineData("strain\n1,5\n-2,25\n1 234,5\n")]
    [InlineData(",0\n0,1.5\n1,-2.25\n2,1234.5\n")]
    [InlineData("record,strain\n7,1.5\n8,-2.25\n9,1234.5\n")]
    [InlineData("```csv\nstrain\n1.5\n-2.25\n1234.5\n```\n")]
    public void The_only_column_of_samples_needs_no_name(string text) => Assert.Equal(Strain, Saved.Read(text).Values);

    [Theory]
    [InlineData("utf-8", true)]
    [InlineData("utf-16", true)]
    [InlineData("utf-16", false)]
    [InlineData("utf-16be", true)]
    [InlineData("utf-32", true)]
    [InlineData("cp1252", false)]
    public void Encodings_are_recognised(string name, bool marked)
    {
        var encoding = TextEncodings.Find(name)!;
        var saved = Saved.Read([.. marked ? encoding.GetPreamble() : [], .. encoding.GetBytes(Clean.Replace("strain", "Dehnung über (µm/m)"))], "dehnung über");
        Assert.Equal(Strain, saved.Values);
        Assert.Equal("µm/m", saved.Columns[1].Unit);
    }

    [Fact]
    public void Another_code_page_garbles_only_names_until_it_is_named()
    {
        var encoding = TextEncodings.Find("gbk")!;
        var bytes = encoding.GetBytes(Clean.Replace("strain", "应变"));
        Assert.Equal(Strain, Saved.Read(bytes, "2").Values);
        Assert.Equal(Strain, Saved.Read(bytes, "应变", Saved.Plain with { Encoding = encoding }).Values);
    }

    [Theory]
    [InlineData("")]
    [InlineData("NaN")]
    [InlineData("\"NAN\"")]
    [InlineData("-INF")]
    [InlineData("n/a")]
    [InlineData("#DIV/0!")]
    [InlineData("*****")]
    [InlineData("1e999")]
    public void A_cell_without_a_value_is_missing_even_in_the_first_row(string cell) =>
        Assert.Equal([double.NaN, 2, double.NaN, 3], Saved.Read($"time,x\n0,{cell}\n1,2\n2,{cell}\n3,3\n").Values);

    [Theory]
    [InlineData("a;b\n1,234;1\n2,345;2\n", "--decimal")]
    [InlineData("a;b\n1.234;1\n987;2\n", "--decimal")]
    [InlineData("a;b\n1.234;1,5\n987;2,5\n", "--decimal")]
    [InlineData("1,5\n2,25\n-3,5\n", "--separator comma")]
    [InlineData("a,b\n1,5,2,5\n3,5,4,5\n", "2 names, but the rows have 4 cells")]
    [InlineData("a,b\n1,2\n3,4,5\n6,7\n", "line 3: the row has 3 cells")]
    [InlineData("a,b,c\n1,2,3\n4,5\n6,7,8\n", "line 3: the row has 2 cells")]
    [InlineData("a,b\nabout 1,2\n3,4\n5,6\n", "line 2: \"about 1\" in column \"a\" is not a number")]
    [InlineData("a;b\n1.5;2\n2.5;2\n3,5;4\n", "line 4: \"3,5\" in column \"a\" does not fit")]
    [InlineData("a,b\n", "no rows of numbers")]
    [InlineData("x,1,2\n3,4,x\n5,x,6\n", "no rows of numbers")]
    [InlineData("", "empty")]
    [InlineData("PK\u0003\u0004 workbook", "Save the sheet as CSV")]
    public void What_cannot_be_read_for_certain_is_refused_with_its_cause(string text, string cause) => Assert.Contains(cause, Saved.Refusal(text, "1"));

    [Fact]
    public void The_option_that_a_refusal_names_settles_it()
    {
        Assert.Equal([1.234, 2.345], Saved.Read("a;b\n1,234;1\n2,345;2\n", "a", Saved.Plain with { DecimalMark = ',' }).Values);
        Assert.Equal([1234, 2345], Saved.Read("a;b\n1,234;1\n2,345;2\n", "a", Saved.Plain with { DecimalMark = '.' }).Values);
        Assert.Equal([1.5, 2.25], Saved.Read("1,5\n2,25\n", "1", Saved.Plain with { DecimalMark = ',' }).Values);
        Assert.Equal([5, 25], Saved.Read("1,5\n2,25\n", "2", Saved.Plain with { Separator = ',' }).Values);

        var skipped = Saved.Read("a,b\n1,2\n3\nx1,4\n5,6\n7,8\n", "a", Saved.Plain with { SkipBadRows = true });
        Assert.Equal([1, double.NaN, 5, 7], skipped.Values);
        Assert.Contains("line 3", skipped.Notes);
        Assert.Contains("1 more", skipped.Notes);
    }

    [Fact]
    public void A_decimal_comma_that_first_appears_deep_in_the_file_is_read()
    {
        var text = Saved.Rows("a;b", 100_000, row => row < 99_999 ? "0;0" : "12,5;0");
        Assert.Equal(12.5, Saved.Read(text, "a").Values[^1]);
    }

    [Fact]
    public void A_name_that_fits_two_columns_or_none_is_refused()
    {
        Assert.Contains("both column 1 and column 2", Saved.Refusal("x,x\n1.5,2\n", "x"));
        Assert.Contains("Did you mean \"strain\"", Saved.Refusal(Clean, "strian"));
        Assert.Contains("strain, wind", Saved.Refusal(Clean));
    }

    [Fact]
    public void A_customary_marker_is_pointed_out_and_can_be_declared()
    {
        const string Text = "x\n1\n-9999\n3\n";
        Assert.Contains("--missing -9999", Saved.Read(Text).Notes);
        Assert.Equal([1, double.NaN, 3], Saved.Read(Text, options: Saved.Plain with { MissingMarkers = [-9999] }).Values);
    }

    [Fact]
    public void A_campbell_table_gives_its_units_and_loses_its_fault_values()
    {
        const string Header = "\"TOA5\",\"7\",\"CR1000\",\"7\",\"Std.32\",\"CPU:a.CR1\",\"1\",\"Fast\"\r\n\"TIMESTAMP\",\"RECORD\",\"S(1,2)\",\"T_Avg\"\r\n\"TS\",\"RN\",\"ue\",\"\"\r\n\"\",\"\",\"Smp\",\"Avg\"\r\n";
        const string Text = $"{Header}\"2024-03-05 23:59:59.5\",1,5,1\r\n\"2024-03-05 24:00:00\",2,\"NAN\",1\r\n{Header}\"2024-03-06 00:00:00.5\",3,-7999,1\r\n\"2024-03-06 00:00:01\",4,6,1\r\n\"2024-03-06 00:0";
        var saved = Saved.Read(Text, "S(1,2)");
        Assert.Equal([5, double.NaN, double.NaN, 6], saved.Values);
        Assert.Equal([false, false, true, true], saved.Columns.Select(column => column.HoldsSamples));
        Assert.Equal(("ue", 2.0, 1), (saved.Columns[2].Unit, saved.First.RateHz, saved.Runs.Count));
        Assert.Contains("cut short", saved.Notes);
        Assert.Contains("statistic (Avg)", Saved.Read(Text, "T_Avg").Notes);
    }

    [Fact]
    public void Gzip_is_read_whole_or_not_at_all()
    {
        var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Fastest))
        {
            gzip.Write(Encoding.UTF8.GetBytes(Saved.Rows("x", 100_000, row => $"{row * 7919 % 10007}")));
        }

        Assert.Equal(100_000, Saved.Read(packed.ToArray()).Values.Length);
        Assert.Contains("cut short", Assert.Throws<InputException>(() => Saved.Read(packed.ToArray()[..^500])).Message);
    }

    [Fact]
    public void Rows_and_line_numbers_survive_every_position_of_the_buffers_edge()
    {
        for (var shift = 0; shift < 24; shift++)
        {
            var text = $"{new string('t', shift + 1)}\r\nx,note\r\n" + string.Concat(Enumerable.Range(100_000, 13_000).Select(row => $"\"{row}\",\"a\r\n\"\"b\"\"\"\r\n"));
            var saved = Saved.Read(text + "1x,c", "x", Saved.Plain with { SkipBadRows = true, Separator = ',' });
            Assert.Contains("line 26003:", saved.Notes);
            Assert.True(saved.Values.SequenceEqual(Enumerable.Range(100_000, 13_000).Select(row => (double)row).Append(double.NaN)));
        }
    }

    [Theory]
    [InlineData("\n")]
    [InlineData("\r\n")]
    public void Odd_rows_deep_among_plain_ones_are_read_as_they_are_alone(string lineEnd)
    {
        var (random, text, expected) = (new Random(4), new StringBuilder("time_s,note,x" + lineEnd), new List<double>());
        for (var row = 0; row < 60_000; row++)
        {
            var value = random.Next(-99_999, 99_999) / 100.0;
            var (line, isData) = (row < 2000 ? -1 : random.Next(1500)) switch
            {
                0 => ($"{row},\"a,b\",{value}", true),
                1 => ($"{row},\"a{lineEnd}b\",\"{value}\"", true),
                2 => ($"{row},5\" bolt, {value} ", true),
                3 => ($"{row},ok,{value}\r#,,1", true),
                4 => ($"{lineEnd}{lineEnd}{lineEnd}{row},ok,{value}", true),
                5 => ($"{row},Total,{value}", false),
                6 => ($"#{row},ok,{value}", false),
                7 => ($"{row},ok{lineEnd}1,2,3,4", false),
                _ => ($"{row},ok,{value}", true),
            };
            text.Append(line).Append(lineEnd);
            expected.AddRange(isData ? [value] : []);
        }

        Assert.Equal(expected, Saved.Read(text.ToString(), "x", Saved.Plain with { SkipBadRows = true }).Values);
        Assert.Contains("line 5002:", Saved.Refusal(Saved.Rows("time_s,x", 9000, row => row == 5000 ? "5000,1x" : $"{row},1.25").Replace("\n", lineEnd)));
    }

    [Fact]
    public void No_string_of_digits_and_marks_is_read_otherwise_than_by_the_runtime()
    {
        var random = new Random(2);
        for (var trial = 0; trial < 100_000; trial++)
        {
            var text = random.GetItems("0123456789012345678901234567890123456789....-+e:/,µ"u8, random.Next(1, 18));
            var isNumber = double.TryParse(Encoding.Latin1.GetString(text), NumberStyles.Float, CultureInfo.InvariantCulture, out var expected);
            Assert.True(!NumberText.TryParsePlain(text, (byte)'.', out var value) || (isNumber && value == expected));
        }
    }

    [Fact]
    public void Numbers_round_exactly_as_the_runtime_rounds_them()
    {
        var random = new Random(1);
        for (var trial = 0; trial < 30_000; trial++)
        {
            var text = ((random.NextDouble() - 0.5) * Math.Pow(10, random.Next(-25, 25))).ToString($"{"FEG"[trial % 3]}{random.Next(20)}", CultureInfo.InvariantCulture);
            Assert.True(NumberText.TryParsePlain(Encoding.ASCII.GetBytes(text.Replace('.', ',')), (byte)',', out var value), text);
            Assert.Equal(double.Parse(text, CultureInfo.InvariantCulture), value);
        }
    }
}
