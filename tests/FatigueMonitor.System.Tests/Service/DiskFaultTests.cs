namespace FatigueMonitor.SystemTests.Service;

/// <summary>A preloaded library makes the agent's writes fail, with the error number that a file holds, for as long as that file exists.</summary>
public sealed class DiskFaultTests
{
    private const string FailingDisk = """
        #define _GNU_SOURCE
        #include <dlfcn.h>
        #include <errno.h>
        #include <fcntl.h>
        #include <stdlib.h>
        #include <unistd.h>

        ssize_t pwrite64(int file, const void *bytes, size_t length, off64_t at)
        {
            char code[8] = {0};
            int fault = open(getenv("DISK_FAULT"), O_RDONLY);
            if (fault >= 0 && read(fault, code, 7) > 0 && close(fault) == 0) {
                errno = atoi(code);
                return -1;
            }
            return ((ssize_t (*)(int, const void *, size_t, off64_t))dlsym(RTLD_NEXT, "pwrite64"))(file, bytes, length, at);
        }
        """;

    [Theory]
    [InlineData(28, false)]
    [InlineData(28, true)]
    [InlineData(30, true)]
    public async Task With_the_disk_full_or_read_only_it_guards_counts_alarms_and_catches_up(int errorNumber, bool fromTheStart)
    {
        using var broker = await Mosquitto.StartAsync();
        using var site = new Site(broker, $$""" "record_s": 10, "alarms": { "off_delay_s": 0 }, "mqtt": { "port": {{broker.Port}}, "window": 20 } """);
        using var peer = await MqttPeer.ConnectAsync(broker.Port, "fatigue/t01/#");
        (site.Environment["LD_PRELOAD"], site.Environment["DISK_FAULT"]) = (site.Folder.PathOf("disk.so"), site.Folder.PathOf("fault"));
        (await ChildProcess.RunAsync(Needs.Tool("cc"), "-shared", "-fPIC", "-o", site.Folder.PathOf("disk.so"), site.Folder.Write("disk.c", FailingDisk), "-ldl")).Succeeded();
        double[] signal = [.. Blocks.Stress(5998), 300, 40];
        var blocks = Blocks.Of(signal, 50);
        await site.StartAsync();
        await Task.WhenAll(blocks[..20].Select(block => peer.PublishAsync(Site.SampleTopic, block)));
        await site.CountedAsync(1000);

        await (fromTheStart ? site.StopAsync() : Task.CompletedTask);
        site.Folder.Write("fault", $"{errorNumber}");
        await (fromTheStart ? site.StartAsync() : Task.CompletedTask);
        foreach (var block in blocks[20..])
        {
            await peer.PublishAsync(Site.SampleTopic, block);
        }

        await peer.LatestAsync("/decision", decision => (string)decision["state"]! == "cut_out");
        await peer.HeardAsync("/alerts", alert => (string?)alert["alarm"]?["name"] == "storage");
        File.Delete(site.Folder.PathOf("fault"));
        await peer.LatestAsync("/alarms/storage", alarm => !(bool)alarm["active"]!);
        await site.Agent.KillAsync();

        var stored = (await site.RunAsync("status", "--json")).Json;
        Near.Relative(Blocks.Damage(signal), (double)stored["details"]![0]!["damage"]!["measured"]!, 1e-12);
        Assert.Equal((12, "cut_out"), ((int)stored["details"]![0]!["records"]!, (string)stored["decision"]!["state"]!));
    }
}
