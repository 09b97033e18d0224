using CsCheck;
using Lotka.Numerics;
using Lotka.Optimization;
using MathNet.Numerics.LinearAlgebra;

namespace Lotka.Tests.Optimization;

public sealed class LbfgsContractTests() : OptimiserContract(OptimiserMethod.Lbfgs);

public sealed class NelderMeadContractTests() : OptimiserContract(OptimiserMethod.NelderMead);

/// <summary>What every optimiser must do, through the public interface alone.</summary>
public abstract class OptimiserContract(OptimiserMethod method)
{
    private static readonly Surface Himmelblau =
        new(2, x => -Math.Pow(x[0] * x[0] + x[1] - 11, 2) - Math.Pow(x[0] + x[1] * x[1] - 7, 2));

    private OptimiserSettings Settings => new() { Method = method, Threads = 1 };

    [Theory]
    [InlineData(2)]
    [InlineData(3)]
    public void Every_start_crosses_Rosenbrocks_valley(int dimension)
    {
        var valley = new Surface(dimension,
            x => -x.Zip(x[1..], (a, b) => 100 * Math.Pow(b - a * a, 2) + (1 - a) * (1 - a)).Sum());
        var optimum = Assert.Single(Optimiser.Maximise(valley, new double[dimension], Settings));
        Assert.Equal((SearchStatus.Converged, 8), (optimum.Status, optimum.Starts));
        Assert.All(optimum.Position, x => Assert.Equal(1, x, 1e-4));
    }

    [Theory]
    [InlineData(1e-5)]
    [InlineData(1e6)]
    public void A_normal_is_climbed_at_any_scale(double scale)
    {
        var normal =
            new Surface(2, x => -1000 - (Math.Pow(x[0] / scale - 3, 2) + Math.Pow((x[1] - x[0]) / scale, 2)) / 2);
        var best = Optimiser.Maximise(normal, [scale, scale], Settings with { Starts = 1 })[0];
        Assert.Equal(SearchStatus.Converged, best.Status);
        Assert.All(best.Position, x => Assert.Equal(3, x / scale, 1e-3));
    }

    [Fact]
    public void A_bounded_quadratic_ends_at_the_best_of_its_faces_and_is_never_asked_outside() =>
        Gen.Select(Gen.Int[1, 5], Gen.Long).Seeded().Sample(
        (size, seed) =>
        {
            var random = new RandomStream(seed);
            var root = Matrix<double>.Build.Dense(size, size, (_, _) => random.Normal());
            var quadratic = new Quadratic(root * root.Transpose() + 0.1 * Matrix<double>.Build.DenseIdentity(size),
                Vector<double>.Build.Dense(size, _ => 2 * random.Normal()));
            double[] lower = [.. Enumerable.Repeat(-1.0, size)], upper = [.. Enumerable.Repeat(1.0, size)];
            var best = Optimiser.Maximise(quadratic, new double[size],
                Settings with { Lower = lower, Upper = upper, Starts = 3, Seed = seed })[0];
            Assert.Equal(SearchStatus.Converged, best.Status);
            Assert.Equal(quadratic.BestOfFaces(), best.LogDensity, 1e-8);
        },
        iter: 100, threads: 1);

    [Theory]
    [InlineData(0.03)]
    [InlineData(0.003)]
    [InlineData(0.0003)]
    public void A_top_just_inside_a_bound_is_found(double gap)
    {
        var bowl = new Surface(2, x => -100 * (Math.Pow(x[0] - 1 + gap, 2) + Math.Pow(x[1] - 1 + gap, 2)));
        var best = Optimiser.Maximise(bowl, [1, 1], Settings with { Lower = [-1, -1], Upper = [1, 1], Starts = 1 })[0];
        Assert.Equal(0, best.LogDensity, 1e-8);
    }

    [Fact]
    public void Equal_bounds_hold_a_coordinate_and_one_bound_cuts_a_peak_off()
    {
        var bowl = new Surface(3, x => -x.Sum(a => (a - 2) * (a - 2)));
        var settings =
            Settings with { Lower = [5, double.NegativeInfinity, 0], Upper = [5, 1, double.PositiveInfinity] };
        var best = Assert.Single(Optimiser.Maximise(bowl, [5, 0, 0], settings));
        Assert.Equal([5, 1, 2], best.Position, (a, b) => Math.Abs(a - b) < 1e-5);
    }

    [Fact]
    public void Four_equally_high_optima_stay_apart()
    {
        var optima =
            Optimiser.Maximise(Himmelblau, [0, 0], Settings with { Starts = 40, Lower = [-5, -5], Upper = [5, 5] });
        Assert.Equal(40, optima.Sum(optimum => optimum.Starts));
        Assert.Equal([-3.779310, -2.805118, 3, 3.584428], optima.Select(optimum => optimum.Position[0]).Order(),
            (a, b) => Math.Abs(a - b) < 1e-5);
    }

    [Fact]
    public void The_higher_of_two_modes_comes_first_though_the_start_is_at_the_lower()
    {
        var mixture = new Surface(1,
            x => Math.Log(0.2 * Math.Exp(-2 * x[0] * x[0]) + 0.8 * Math.Exp(-2 * (x[0] - 4) * (x[0] - 4))));
        var optima = Optimiser.Maximise(mixture, [0], Settings with { Starts = 20, Spread = 3 });
        Assert.Equal([Math.Log(0.8), Math.Log(0.2)], optima.Select(optimum => optimum.LogDensity),
            (a, b) => Math.Abs(a - b) < 1e-8);
    }

    [Fact]
    public void A_level_ridge_is_one_optimum() => Assert.Equal(8,
        Assert.Single(Optimiser.Maximise(new Surface(2, x => -Math.Pow(x[0] + x[1] - 1, 2)), [0, 0], Settings)).Starts);

    [Fact]
    public void A_failure_is_a_result()
    {
        var nowhere = Assert.Single(Optimiser.Maximise(new Surface(1, _ => double.NaN), [0], Settings));
        Assert.Equal((SearchStatus.BadStart, 8, double.NegativeInfinity),
            (nowhere.Status, nowhere.Starts, nowhere.LogDensity));

        var endless =
            Optimiser.Maximise(new Surface(2, x => x[0] - x[1] * x[1]), [0, 1], Settings with { MaxIterations = 2000 });
        Assert.All(endless, ending => Assert.NotEqual(SearchStatus.Converged, ending.Status));

        var cut = Optimiser.Maximise(Himmelblau, [0, 0], Settings with { Starts = 1, MaxIterations = 3 })[0];
        Assert.Equal(SearchStatus.IterationLimit, cut.Status);
        Assert.InRange(cut.LogDensity, Himmelblau.LogDensity([0, 0]) + 1, -1e-6);
    }

    [Fact]
    public void Starts_where_the_density_is_zero_leave_the_others_unharmed()
    {
        var optima = Optimiser.Maximise(new Surface(1, x => 3 * Math.Log(x[0]) - 2 * x[0]), [0.1],
            Settings with { Starts = 20 });
        Assert.Equal([SearchStatus.Converged, SearchStatus.BadStart], optima.Select(optimum => optimum.Status));
        Assert.Equal(1.5, optima[0].Position[0], 1e-5);
    }

    [Fact]
    public void The_seed_fixes_the_result_and_threads_do_not_change_it()
    {
        IEnumerable<double> Ends(long seed, int threads) =>
            Optimiser.Maximise(Himmelblau, [0, 0], Settings with { Seed = seed, Threads = threads })
            .SelectMany(optimum => optimum.Position.Append(optimum.Starts));
        Assert.Equal(Ends(1, 1), Ends(1, 3));
        Assert.NotEqual(Ends(1, 1), Ends(2, 1));
    }

    [Fact]
    public void Only_Lbfgs_asks_for_a_gradient()
    {
        var quadratic = new Quadratic(Matrix<double>.Build.DenseIdentity(1), Vector<double>.Build.Dense(1, 0.5));
        Optimiser.Maximise(quadratic, [0], Settings with { Lower = [-1], Upper = [1] });
        Assert.Equal(method == OptimiserMethod.Lbfgs, quadratic.Gradients > 0);
    }

    [Fact]
    public void Bad_settings_are_named_and_a_search_can_be_cancelled()
    {
        string Refusal(double[] start, OptimiserSettings settings) =>
            Assert.Throws<InputException>(() => Optimiser.Maximise(Himmelblau, start, settings)).Message;
        Assert.Contains("The start has 1 number", Refusal([0], Settings));
        Assert.Contains("Upper has 3 numbers", Refusal([0, 0], Settings with { Upper = [1, 1, 1] }));
        Assert.Contains("start[1] is 0", Refusal([0, 0], Settings with { Lower = [0, 1] }));
        Assert.Contains("start[0] is NaN", Refusal([double.NaN, 0], Settings));
        Assert.Contains("0 starts", Refusal([0, 0], Settings with { Starts = 0 }));
        Assert.Throws<OperationCanceledException>(() =>
            Optimiser.Maximise(Himmelblau, [0, 0], Settings, new CancellationToken(true)));
    }

    private sealed record Surface(int Dimension, Func<double[], double> Height) : ILogDensity
    {
        public double LogDensity(ReadOnlySpan<double> position) => Height(position.ToArray());
    }

    // b·x − ½·xᵀ·A·x, for x within ±1.
    private sealed class Quadratic(Matrix<double> a, Vector<double> b) : ILogDensity
    {
        public int Dimension => b.Count;

        public int Gradients { get; private set; }

        public double LogDensity(ReadOnlySpan<double> position)
        {
            var x = Vector<double>.Build.Dense(position.ToArray());
            Assert.InRange(x.AbsoluteMaximum(), 0, 1);
            return b * x - x * a * x / 2;
        }

        public void Gradient(ReadOnlySpan<double> position, Span<double> gradient)
        {
            Gradients++;
            (b - a * Vector<double>.Build.Dense(position.ToArray())).ToArray().CopyTo(gradient);
        }

        // Each coordinate is at −1, free or at 1. A face's maximum counts if it lies within the box.
        public double BestOfFaces() => Enumerable.Range(0, (int)Math.Pow(3, Dimension)).Select(face =>
        {
            int End(int axis) => face / (int)Math.Pow(3, axis) % 3 - 1;
            return a.MapIndexed((i, j, entry) => End(i) == 0 ? entry : i == j ? 1 : 0, Zeros.Include)
                .Solve(b.MapIndexed((i, entry) => End(i) == 0 ? entry : End(i), Zeros.Include));
        }).Where(x => x.AbsoluteMaximum() <= 1 + 1e-12).Max(x => b * x - x * a * x / 2);
    }
}
