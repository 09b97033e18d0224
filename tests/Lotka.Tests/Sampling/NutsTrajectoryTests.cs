using Lotka.Numerics;
using Lotka.Sampling;

namespace Lotka.Tests.Sampling;

/// <summary>One chain with a fixed step, on a normal whose scales differ. Adaptation would hide faults.</summary>
public class NutsTrajectoryTests
{
    private static readonly double[] Scales = [1, 2.3, 6];

    // So long a step makes the energy swing widely along a trajectory, and only the right weights undo that.
    [Fact]
    public void A_coarse_step_leaves_the_variances_exact()
    {
        const int Iterations = 60_000;
        double[] squares = new double[Scales.Length];
        Sample(Iterations, step: 1.65, _ => { }, (draw, _) =>
            Vectors.AddScaled(squares, 1, [.. draw.Select(x => x * x)]));

        Assert.All(Scales.Zip(squares), pair => Near.Relative(pair.First * pair.First, pair.Second / Iterations, 0.03));
    }

    [Fact]
    public void A_trajectory_doubles_until_its_first_U_turn()
    {
        List<double[]> visited = [];
        int completed = 0;
        Sample(500, step: 0.6, visited.Add, (draw, transition) =>
        {
            for (int depth = 1; depth <= transition.Depth; depth++)
            {
                bool isLast = transition.Leapfrogs == (1 << depth) - 1;
                Assert.Equal(isLast, HasTurned(Momenta(visited[..(1 << depth)], transition.StepSize)));
                completed += isLast ? 1 : 0;
            }
            visited.Clear();
            visited.Add(draw);
        });
        Assert.InRange(completed, 100, 500);
    }

    [Fact]
    public void A_subtree_weighs_as_much_as_all_its_leaves()
    {
        static Subtree Leaf(double weight)
        {
            var leaf = new Subtree(1);
            leaf.Start(new Point(1), [1], Math.Log(weight) - 900);
            return leaf;
        }
        var whole = Leaf(2);

        whole.Join(Leaf(5), takeItsProposal: true);
        whole.Join(Leaf(0.5), takeItsProposal: false);

        Assert.Equal(Math.Log(7.5) - 900, whole.LogWeight, 1e-9);
    }

    private static void Sample(int iterations, double step, Action<double[]> visit, Action<double[], Transition> report)
    {
        var chain = new NutsChain(Scales.Length, new RandomStream(1));
        void Report(Transition transition) => report([.. chain.Current.Position], transition);
        foreach (var point in chain.Run(iterations, step, Report))
        {
            Gradient(point.Position).CopyTo(point.Gradient, 0);
            point.LogDensity = Vectors.Dot(point.Position, point.Gradient) / 2;
            visit([.. point.Position]);
        }
    }

    private static double[] Gradient(double[] position) =>
        [-position[0] / Square(Scales[0]), -position[1] / Square(Scales[1]), -position[2] / Square(Scales[2])];

    private static double Square(double x) => x * x;

    // Leapfrog positions obey x' = 2x − 'x + step² gradient(x), which tells the end that each one was added to.
    private static double[][] Momenta(List<double[]> visited, double step)
    {
        double[] Beyond(double[] before, double[] end) =>
            [.. Gradient(end).Select((slope, axis) => 2 * end[axis] - before[axis] + step * step * slope)];
        var path = visited[..2];
        foreach (double[] position in visited[2..])
        {
            bool isAhead = Beyond(path[^2], path[^1]).Zip(position)
                .All(pair => Math.Abs(pair.First - pair.Second) < 1e-9);
            path.Insert(isAhead ? path.Count : 0, position);
        }
        path = [Beyond(path[1], path[0]), .. path, Beyond(path[^2], path[^1])];
        return [.. path.Zip(path[2..], (before, after) => after.Zip(before, (a, b) => (a - b) / (2 * step)).ToArray())];
    }

    // The rule by recursion: a turn within either half, over the whole, or over a half and its neighbouring point.
    private static bool HasTurned(double[][] momenta) => momenta.Length / 2 is > 0 and var half
        && (HasTurned(momenta[..half]) || HasTurned(momenta[half..])
            || Turns(momenta) || Turns(momenta[..(half + 1)]) || Turns(momenta[(half - 1)..]));

    private static bool Turns(double[][] momenta) =>
        new[] { momenta[0], momenta[^1] }.Any(end => momenta.Sum(momentum => Vectors.Dot(end, momentum)) <= 0);
}
