using System.Globalization;
using FatigueMonitor.Fuzz;

// Under the fuzzer, no instrumented code may run before it has set up its coverage map. So the targets are listed late.
switch (args)
{
    case [Campaign.WorkerVerb, var name]:
        Worker.Serve(new(() => Find(name)));
        return 0;
    case [var name, var file] when Exists(name) && File.Exists(file):
        Find(name).Run(File.ReadAllBytes(file));
        Console.WriteLine("The input passes.");
        return 0;
    case [var name, var text] when Exists(name) && int.TryParse(text, CultureInfo.InvariantCulture, out var seconds):
        return Campaign.Run(Find(name), seconds) ? 0 : 1;
    default:
        Console.Error.WriteLine("Give a target and the seconds to fuzz it, or a target and an input file to run again. The targets:");
        Console.WriteLine(string.Join('\n', FuzzTarget.All().Select(target => target.Name)));
        return 2;
}

static bool Exists(string name) => FuzzTarget.All().Any(target => target.Name == name);

static FuzzTarget Find(string name) => FuzzTarget.All().First(target => target.Name == name);
