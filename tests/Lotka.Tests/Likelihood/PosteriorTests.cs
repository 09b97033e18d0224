using CsCheck;
using Lotka.Compilation;
using Lotka.Compilation.Kernels;
using Lotka.Data;
using Lotka.Fitting;
using Lotka.Likelihood;
using Lotka.Models;
using Lotka.Numerics;
using Lotka.Planning;
using static MathNet.Numerics.SpecialFunctions;

namespace Lotka.Tests.Likelihood;

public class PosteriorTests
{
    private static readonly CaseSeries Monthly = Examples.Recipe().Generate()
        .WithCounts((count, index) => index is 0 or 17 ? null : count);

    private static readonly Dictionary<string, (CaseSeries, FitSettings)> Cases = new()
    {
        ["default"] = (Monthly, new() { Population = 40_000 }),
        ["weekly, more rates"] = (Examples.Recipe(PeriodKind.Week, 1).Generate(), new()
        {
            Population = 1e6,
            Estimate = ["mu", "eta", "omega"],
            Set = new Dictionary<string, double> { ["theta"] = 0.01 },
        }),
        ["outbreak"] = (Monthly.Within(Window.Parse("2015-09..2016-02")),
            new() { Population = 1e5, Transmission = Transmission.Constant, Estimate = ["q"] }),
        ["two groups"] = (Monthly, new() { Population = 1e5, Model = Examples.Parse(Examples.TwoGroups) }),
        ["delays"] = (Monthly, new() { Population = 1e6, Model = Model.Load("anderson-may"), Estimate = ["r", "mu2"] }),
        ["outbreak with delays"] = (Monthly.Within(Window.Parse("2015-09..2016-02")),
            new() { Model = Model.Load("anderson-may"), Transmission = Transmission.Constant, Estimate = ["r"] }),
        ["outbreak in two groups"] = (Monthly.Within(Window.Parse("2015-09..2016-02")),
            new() { Model = Examples.Parse(Examples.TwoGroups), Transmission = Transmission.Constant }),
        ["time"] = (Monthly, new()
        {
            Model = Examples.Parse(Examples.TwoGroups.Replace("mu each", "mu * (1 + sin(t / 50 + young) / 3) each")),
        }),
        ["Poisson"] =
            (Monthly, new() { Set = new Dictionary<string, double> { ["cv"] = 0, ["a3"] = 0, ["r"] = 0.05 } }),
    };

    public static IEnumerable<object[]> Names => Cases.Keys.Select(name => new object[] { name });

    public static IEnumerable<object[]> CasesAndBackends =>
        Cases.Keys.SelectMany(name => Enum.GetNames<Backend>().Select(backend => new object[] { name, backend }));

    [Theory]
    [MemberData(nameof(CasesAndBackends))]
    public void The_gradient_matches_finite_differences(string name, string backend)
    {
        var posterior = Build(name, Enum.Parse<Backend>(backend));
        posterior.CheckGradient(Somewhere(posterior, 1));
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void So_it_does_with_chance_and_unsure_rates(string name)
    {
        var posterior = Build(name, Backends.Fastest, plain: false);
        posterior.CheckGradient(Somewhere(posterior, 1));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Every_backend_and_every_lane_gives_the_same_bits(bool plain)
    {
        var reference = Build("default", Backend.Interpreter, plain);
        foreach (var posterior in Enum.GetValues<Backend>().Select(backend => Build("default", backend, plain)))
        {
            Point[] points = [.. Enumerable.Range(0, posterior.Lanes).Select(_ => new Point(posterior.Dimension))];
            for (int lane = 0; lane < points.Length; lane++)
                Somewhere(posterior, lane).CopyTo(points[lane].Position, 0);
            points[0].Position[0] = double.NaN;
            posterior.CreateEvaluator()(points);
            Assert.Equal(double.NegativeInfinity, points[0].LogDensity);
            foreach (var point in points.Skip(1))
            {
                var alone = reference.CreateEvaluator().At(point.Position);
                Assert.Equal(alone.LogDensity, point.LogDensity);
                Assert.Equal(alone.Gradient, point.Gradient);
            }
        }
    }

    // This also shows that closed-loop knots leave the posterior as it is: the hand-written one knows nothing of them.
    [Fact]
    public void The_density_is_that_of_the_posterior_written_by_hand()
    {
        var posterior = Build("default", Backends.Fastest);
        var solutions = posterior.Solve([.. Enumerable.Range(0, 5).Select(seed => Somewhere(posterior, seed))]);
        Assert.All(solutions,
            solution => Near.Relative(ByHand(posterior.Problem, solution.Draw), solution.LogDensity, 1e-10));
    }

    [Fact]
    public void A_tape_that_is_computed_again_gives_the_same_bits()
    {
        var posterior = Build("default", Backend.Vector512);
        var (executable, schedule) =
            (posterior.Code.Executable, posterior.Code.Schedule(posterior.Grid, posterior.Feedback));
        Assert.True(new TapePlan(executable, schedule, keptBytes: 0).Blocks.Length > 2);
        var whole = posterior.CreateEvaluator().At(Somewhere(posterior, 1));
        var runner = new Runner(executable, schedule, keptBytes: 0);
        double[] gradient = new double[posterior.Dimension];
        runner.Load(0, whole.Position);
        runner.Forward();
        runner.Backward();
        runner.ReadGradient(0, gradient);
        Assert.Equal([whole.LogDensity, .. whole.Gradient], [runner.Read(0, posterior.Code.LogDensity), .. gradient]);
    }

    [Fact]
    public void A_gradient_allocates_nothing()
    {
        var posterior = Build("default", Backends.Fastest);
        var evaluate = posterior.CreateEvaluator();
        Point[] points = [evaluate.At(Somewhere(posterior, 1))];
        long before = GC.GetAllocatedBytesForCurrentThread();
        evaluate(points);
        Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread());
    }

    [Fact]
    public void Log_gamma_matches_MathNet() => Gen.Double[-8, 20].Seeded().Sample(
        log => Near.Relative(GammaLn(Math.Exp(log)),
            NegativeBinomial.LogGamma(new Graph().Constant(Math.Exp(log))).Value, 1e-12, floor: 1),
        iter: 500, threads: 1);

    private static Posterior Build(string name, Backend backend, bool plain = true)
    {
        var (series, settings) = Cases[name];
        var problem = new FitPlan(series, plain ? settings.InFirstFormat() : settings).Problem;
        var feedback = Feedback.For(problem);
        var grid = TimeGrid.Of(problem.Series, TimeGrid.UsualStep);
        return new Posterior(new PosteriorCode(problem, grid.ShortestStep, backend), grid, feedback, new Workers(1));
    }

    private static double[] Somewhere(Posterior posterior, int seed)
    {
        var random = new RandomStream(seed);
        return [.. Enumerable.Range(0, posterior.Dimension)
            .Select(index => posterior.Problem.PriorCentre.ElementAtOrDefault(index) + 0.2 * random.Normal())];
    }

    private static double ByHand(Problem problem, double[] draw)
    {
        const double N = 40_000, D = 1 / 21900.0, Eps = 1 / 14.0, Q = 0.2, Eta = 0.05, Sigma = 0.25, Omega = 1 / 365.0,
            Mu = 0.1, EpsV = 1 / 12.0, Beta = 0.15, BetaV = 0.09;
        double Of(string name) => problem.Value(name, draw);
        double r = Of("r"), size = Math.Pow(Of("cv"), -2),
            k = Eps * EpsV * Beta * BetaV / (Mu * (Eps + D) * (Mu + EpsV) * (r + Q + D))
                * (1 + Sigma * r / (Eta * Q + D));
        double[] u = draw[10..];
        double Mosquitoes(double t)
        {
            double w = 2 * Math.PI * t / 365.25, at = t / 91.3125;
            return Math.Exp(Of("a0") + Of("a1") * Math.Cos(w) + Of("a2") * Math.Sin(w) + Of("a3") * Math.Cos(2 * w)
                + Of("a4") * Math.Sin(2 * w) + double.Lerp(u[(int)at], u[(int)at + 1], at % 1)) / k;
        }
        double[] Slopes(double[] x, double g)
        {
            double infected = Beta * x[7] * x[0] / N, fed = BetaV * (x[2] + Sigma * x[3]) * x[5] / N,
                reported = Q * x[2] + Eta * Q * x[3];
            return
            [
                D * N - D * x[0] - infected + Omega * x[4], infected - (Eps + D) * x[1],
                Eps * x[1] - (r + Q + D) * x[2], r * x[2] - (Eta * Q + D) * x[3],
                reported - (D + Omega) * x[4], g - Mu * x[5] - fed, fed - (Mu + EpsV) * x[6],
                EpsV * x[6] - Mu * x[7], reported,
            ];
        }
        double Early(int periods) =>
            Monthly.Observations.Where(row => row.Cases is not null).Take(periods).ToArray() is var rows
                ? (rows.Sum(row => row.Cases.Value) + 0.5) / rows.Sum(row => row.Period.Days)
                : 0;

        double e = Early(1) * Of("acute") / (Eps + D), i = Eps * e / (r + Q + D),
            a = Early(12) * Of("reservoir") * r / ((r + Q + D) * (Eta * Q + D)), treated = Early(12) / (Omega + D);
        double latent = BetaV * Mosquitoes(0) * (i + Sigma * a) / (Mu + EpsV), time = 0, total = 0;
        double[] state = [N - e - i - a - treated, e, i, a, treated, Mosquitoes(0) * N - latent - EpsV * latent / Mu,
            latent, EpsV * latent / Mu, 0];
        foreach (var (period, count) in Monthly.Observations)
        {
            double h = period.Days / 10.0;
            state[8] = 0;
            for (int step = 0; step < 10; step++, time += h)
            {
                double g = Mu * N * Mosquitoes(time + h / 2);
                double[] After(double[] slopes, double days) =>
                    Slopes([.. state.Zip(slopes, (x, slope) => x + days * slope)], g);
                double[] k1 = Slopes(state, g), k2 = After(k1, h / 2), k3 = After(k2, h / 2), k4 = After(k3, h);
                state = [.. state.Select((x, j) => x + h / 6 * (k1[j] + 2 * k2[j] + 2 * k3[j] + k4[j]))];
            }
            if (count is { } y)
                total += GammaLn(y + size) - GammaLn(size) - GammaLn(y + 1) + size * Math.Log(size / (size + state[8]))
                    + y * Math.Log(state[8] / (size + state[8]));
        }

        double[] scores =
        [
            Of("a0") / 0.5, Of("a1"), Of("a2"), Of("a3") / 0.5, Of("a4") / 0.5, Math.Log(Of("acute")) / 0.75,
                Math.Log(Of("reservoir")) / 0.75,
            Math.Log(Of("cv") / 0.25) / 0.75, Math.Log(Of("tau") / 0.3) / 0.5, Math.Log(r / 0.02) / 0.75,
                .. u.Select(knot => knot / Of("tau")),
        ];
        return total - scores.Sum(score => score * score) / 2 - u.Length * Math.Log(Of("tau"));
    }
}
