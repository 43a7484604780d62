using System.Diagnostics;
using System.Runtime.InteropServices;
using System.Text;
using System.Text.Json.Nodes;

namespace FatigueMonitor.TestSupport;

internal sealed record Outcome(int ExitCode, string Output, string Error)
{
    public JsonNode Json => JsonNode.Parse(Succeeded().Output)!;

    public Outcome Succeeded() => ExitCode == 0 ? this : throw new InvalidOperationException($"The program ended with {ExitCode}: {Error}");

    public override string ToString() => $"Exit {ExitCode}\n{Output}\n{Error}";
}

/// <summary>A program that this process started. Disposing it kills it.</summary>
internal sealed class ChildProcess : IDisposable
{
    private readonly Process _process;
    private readonly StringBuilder _output = new();
    private readonly StringBuilder _error = new();
    private readonly Task _reading;

    public ChildProcess(string program, IEnumerable<string> arguments, string? folder = null, IReadOnlyDictionary<string, string>? environment = null)
    {
        var start = new ProcessStartInfo(program, arguments) { RedirectStandardInput = true, RedirectStandardOutput = true, RedirectStandardError = true, WorkingDirectory = folder };
        environment?.ToList().ForEach(variable => start.Environment[variable.Key] = variable.Value);
        _process = Process.Start(start)!;
        _process.StandardInput.Close();
        _reading = Task.WhenAll(Collect(_process.StandardOutput, _output), Collect(_process.StandardError, _error));
    }

    public int Id => _process.Id;

    public bool HasExited => _process.HasExited;

    public string Output => Text(_output);

    public string Error => Text(_error);

    public static async Task<Outcome> RunAsync(string program, params IEnumerable<string> arguments)
    {
        using var child = new ChildProcess(program, arguments);
        return await child.EndedAsync();
    }

    public async Task<Outcome> EndedAsync(TimeSpan? deadline = null)
    {
        await Task.WhenAll(_process.WaitForExitAsync(), _reading).WaitAsync(deadline ?? Wait.Deadline);
        return new(_process.ExitCode, Output, Error);
    }

    /// <summary>SIGTERM.</summary>
    public Task<Outcome> StopAsync()
    {
        Send(15);
        return EndedAsync();
    }

    /// <summary>SIGKILL.</summary>
    public Task<Outcome> KillAsync()
    {
        Send(9);
        return EndedAsync();
    }

    public void HangUp() => Send(1);

    public void Dispose()
    {
        _process.Kill(entireProcessTree: !HasExited);
        _process.WaitForExit();
        _process.Dispose();
    }

    private static string Text(StringBuilder text)
    {
        lock (text)
        {
            return text.ToString();
        }
    }

    private static async Task Collect(StreamReader reader, StringBuilder text)
    {
        var buffer = new char[4096];
        for (int count; (count = await reader.ReadAsync(buffer)) > 0;)
        {
            lock (text)
            {
                text.Append(buffer, 0, count);
            }
        }
    }

    [DllImport("libc", EntryPoint = "kill")]
    private static extern int Signal(int process, int signal);

    private void Send(int signal) => _ = HasExited ? 0 : Signal(Id, signal);
}
