using CsCheck;
using Lotka.Compilation;
using Lotka.Compilation.Kernels;
using Lotka.Numerics;

namespace Lotka.Tests.Compilation;

public class KernelTests
{
    public static TheoryData<string> AllBackends => [.. Enum.GetNames<Backend>()];

    [Theory]
    [MemberData(nameof(AllBackends))]
    public void Exp_and_log_match_the_runtime(string backend)
    {
        var (exp, log) = (Compile(backend, x => x.Exp()), Compile(backend, x => x.Log()));
        Gen.OneOf(Gen.Double[-700, 700], Gen.Double[-1, 1]).Seeded().Sample(
            x =>
            {
                Near.Relative(Math.Exp(x), exp(x), 5e-16);
                Near.Relative(Math.Log(Math.Exp(x)), log(Math.Exp(x)), 7e-16);
            },
            iter: 5000, threads: 1);
        Assert.Equal([double.NegativeInfinity, double.NaN, double.NaN, double.NaN, 0, 1],
            [log(0), log(-1), log(double.NaN), exp(double.NaN), log(1), exp(0)]);
    }

    [Theory]
    [MemberData(nameof(AllBackends))]
    public void A_stage_reads_the_values_that_its_iteration_began_with(string backend)
    {
        var computation = new Computation();
        Node a = computation.Variable(computation.Parameter()), b = computation.Variable(computation.Graph.One);
        var stage = computation.Stage();
        stage.Set([a, b], [b, a + b]);
        var sequence = stage.Output(a);
        var schedule = new Schedule(computation);
        for (int step = 0; step < 6; step++)
            schedule.Add(stage);
        var batches =
            new Batches(new Executable(computation, null, Enum.Parse<Backend>(backend)), schedule, new Workers(1));
        double[][] sequences = batches.Map([[0], [2]], (runner, lane, _) => runner.Read(lane, sequence));
        Assert.Equal([[0, 1, 1, 2, 3, 5], [2, 1, 3, 4, 7, 11]], sequences);
    }

    // Sixty variables make a listing that is split into parts, with more live values than there are registers.
    [Theory]
    [MemberData(nameof(AllBackends))]
    public void A_long_random_stage_has_the_right_value_and_gradient(string backend)
    {
        var random = new RandomStream(5);
        var computation = new Computation();
        Node[] parameters = [computation.Parameter(), computation.Parameter()];
        Node[] x = [.. Enumerable.Range(0, 60).Select(i => computation.Variable(0.02 * (i + 1) * parameters[i % 2]))];
        var stage = computation.Stage();
        Node data = stage.Column(), streamed = stage.Stream();
        Node Any() => x[(int)(random.Uniform() * x.Length)];
        Node[] next = [.. x.Select((own, i) => (own + (Any() * Any()).Sqrt() * parameters[0]
            + (streamed - Any()).Exp() / (data + Any().Max(Any())) + 1).Log())];
        next[0] = computation.Graph.Sum(next) / 60;
        stage.Set(x, next);
        var schedule = new Schedule(computation);
        for (int step = 1; step <= 3; step++)
            schedule.Add(stage, step);
        var runner = new Runner(new Executable(computation, x[0], Enum.Parse<Backend>(backend)), schedule);
        var density = new Density(5, (position, gradient) =>
        {
            runner.Load(1, position);
            runner.Forward();
            runner.Backward();
            runner.ReadGradient(1, gradient);
            return runner.Read(1, x[0]);
        });

        double[] at = [0.7, 1.3, 0.1, -0.4, 0.6], state = [.. x.Select((_, i) => 0.02 * (i + 1) * at[i % 2])];
        var plain = new Formula([.. x, .. parameters, data, streamed], next);
        for (int step = 1; step <= 3; step++)
            state = plain.Evaluate([.. state, at[0], at[1], step, at[1 + step]]);
        Near.Relative(state[0], density.CreateEvaluator().At(at).LogDensity, 1e-13);
        density.CheckGradient(at);
    }

    private static Func<double, double> Compile(string backend, Func<Node, Node> function)
    {
        var computation = new Computation();
        var result = computation.Variable(function(computation.Parameter()));
        var runner = new Runner(new Executable(computation, null, Enum.Parse<Backend>(backend)),
            new Schedule(computation));
        return x =>
        {
            runner.Load(0, [x]);
            runner.Forward();
            return runner.Read(0, result);
        };
    }
}
