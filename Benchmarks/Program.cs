using BenchmarkDotNet.Running;
using Ricochet.Benchmarks;

if (args is ["kernels"])
{
    BenchmarkRunner.Run<Kernels>();
    return 0;
}

if (args is not (["race" or "scaling" or "particles"] or ["race" or "scaling" or "particles", _]))
{
    Console.Error.WriteLine("usage, from the checkout: dotnet run -c Release --project Benchmarks -- WHAT [TOOL]");
    Console.Error.WriteLine(
        "  WHAT is race, scaling, particles or kernels. Without TOOL, ricochet is packed and installed first.");
    return 2;
}

try
{
    using var track = new Track(args.ElementAtOrDefault(1));
    Action<Track> run = args[0] switch
    {
        "race" => FluxRace.Run,
        "scaling" => Scaling.Run,
        _ => ParticleRace.Run,
    };
    run(track);
    return 0;
}
catch (InvalidOperationException failure)
{
    Console.Error.WriteLine(failure.Message);
    return 1;
}
