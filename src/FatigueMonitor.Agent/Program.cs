using FatigueMonitor.Agent.Commands;

return await CommandLine.RunAsync(args, Console.Out, Console.Error);
