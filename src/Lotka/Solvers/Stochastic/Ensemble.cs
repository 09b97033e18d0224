using Lotka.Numerics;

namespace Lotka.Solvers;

/// <summary>
/// Many random runs of a model. It chooses the method, and refuses what would take hours or exhaust memory.
/// </summary>
internal sealed class Ensemble
{
    private const double ShortSeconds = 10, MostSeconds = 3600, MostFollowed = 1e7;

    private readonly Recorder recorder;
    private readonly SimulationSettings settings;
    private readonly string method;
    private readonly Func<RandomStream, Course> begin;
    private readonly List<string> notes = [];
    private double followed;

    public Ensemble(Recorder recorder, double[] start, SimulationSettings settings)
    {
        (this.recorder, this.settings) = (recorder, settings);
        var network = new FlowNetwork(recorder.Model, recorder.Days[^1]);
        NoteFractions(network, start);
        (method, begin) = recorder.Model.IsDiscrete ? Steps(network, start) : Continuous(network, start);
    }

    public IReadOnlyList<string> Notes => notes;

    /// <summary>Makes the runs. A run's numbers follow from the seed and its place alone.</summary>
    public Trajectories Run(RunContext context)
    {
        var (workers, random) = (Workers.In(context), new RandomStream(settings.Seed).Split("simulate"));
        var affordable = workers with { Threads = (int)Math.Clamp(MostFollowed / (followed + 1), 1, workers.Threads) };
        var (reporting, done) = (new Lock(), 0);
        double[] Record(int run)
        {
            double[] cells = recorder.Record(begin(random.Split(run)), context.Cancellation);
            lock (reporting)
                context.Report("Simulating", ++done, settings.Runs - done);
            return cells;
        }

        notes.ForEach(note => context.Report(note));
        return new(recorder, affordable.Map(settings.Runs, Record), method, IsStochastic: true);
    }

    private static string Individuals => $"{Advice.Setting("duration")} and {Advice.Setting("biting_cv")}";

    private static string Shorten => $"Lower {Advice.Setting("runs")} or {Advice.Setting("days")}";

    private static string Span(double seconds) => seconds switch
    {
        < 120 => Wording.Count((long)seconds, "second"),
        < 7200 => Wording.Count((long)seconds / 60, "minute"),
        _ => $"{Wording.Number(seconds / 3600, 2)} hours",
    };

    private (string, Func<RandomStream, Course>) Steps(FlowNetwork network, double[] start)
    {
        if (settings.IsIndividual || settings.Method is not null)
        {
            throw new InputException($"{recorder.Model.Name} is in discrete time, "
                + $"where chance comes as chain-binomial steps. Leave out {Advice.Setting("method")}, {Individuals}.");
        }
        CheckTime(6e-8 * network.From.Length * recorder.Days[^1], $"{Shorten}.");
        return ("chain-binomial steps", random => new ChainCourse(network, start, random));
    }

    private (string, Func<RandomStream, Course>) Continuous(FlowNetwork network, double[] start)
    {
        if (settings is { IsIndividual: true, Method: StochasticMethod.TauLeap })
        {
            throw new InputException(
                $"{Individuals} follow each individual, which tau-leaping does not. "
                + $"Leave out {Advice.Setting("method")}.");
        }
        var (exact, leap) = (new ExactPlan(network, settings, start), new LeapPlan(network));
        var work = Workload.Of(exact, leap, start, recorder.Days);
        if ((settings.Method ?? Choose(work)) == StochasticMethod.TauLeap)
        {
            CheckTime(work.LeapSeconds,
                $"{Shorten}, or slow the model's fastest rate, which sets the length of a leap.");
            return ("tau-leaping", random => new LeapCourse(leap, start, random));
        }
        string fix = Smaller()
            + (settings.IsIndividual ? "." : $", or use {Advice.Setting("method", "tau-leap")}.");
        if ((followed = work.Followed) > MostFollowed)
        {
            throw new InputException($"A run would follow {Wording.Count(followed)} individuals one by one, "
                + $"and the limit is {Wording.Count(MostFollowed)}. Make {fix}");
        }
        CheckTime(work.ExactSeconds, $"Each has about {Wording.Number(work.Moves, 2)} moves. {Shorten}, or make {fix}");
        string name = settings.IsIndividual ? "individual-level simulation" : "exact simulation";
        return (name, random => new ExactCourse(exact, start, random));
    }

    private StochasticMethod Choose(Workload work)
    {
        bool isSlow = settings.Runs * work.ExactSeconds > ShortSeconds && work.ExactSeconds > 3 * work.LeapSeconds;
        if (settings.IsIndividual || (!isSlow && work.Followed <= MostFollowed))
            return StochasticMethod.Exact;
        notes.Add("The runs use tau-leaping, "
            + $"since exact ones would take about {Span(settings.Runs * work.ExactSeconds)} of one core. "
            + $"To insist, add {Advice.Setting("method", "exact")}.");
        return StochasticMethod.TauLeap;
    }

    private string Smaller() =>
        "the population smaller"
        + (recorder.Model.WithRole(Models.ParameterRole.Population) is { } size
            ? $" ({Advice.Setting("set", $"{size.Name}=10000")})"
            : "");

    private void CheckTime(double secondsEach, string fix)
    {
        double seconds = settings.Runs * secondsEach;
        string forecast = $"{Wording.Count(settings.Runs, "run")} would take about {Span(seconds)} of one core";
        if (seconds > MostSeconds)
            throw new InputException($"{forecast}, and the limit is an hour. {fix}");
        if (seconds > 6 * ShortSeconds)
            notes.Add($"{forecast}.");
    }

    private void NoteFractions(FlowNetwork network, double[] start)
    {
        int index = Enumerable.Range(0, start.Length)
            .FirstOrDefault(i => start[i] * network.Scales[i] is > 0 and < 1 - 1e-6, -1);
        if (index < 0)
            return;
        var (name, scale) = (recorder.Model.States[index].Name, network.Scales[index]);
        string one = scale == 1 ? "1" : $"1/{Wording.Exact(scale)}";
        notes.Add($"{name} starts with {Wording.Number(start[index] * scale)} of an individual, "
            + $"so some runs start with none. For exactly one, add {Advice.Setting("start", $"{name}={one}")}.");
    }
}
