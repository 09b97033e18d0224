using Lotka.Numerics;

namespace Lotka.Sampling;

/// <summary>
/// The no-U-turn sampler with multinomial sampling (Hoffman and Gelman 2014; Betancourt 2017), with unit masses. The
/// tree is built leaf by leaf on a stack, not by recursion, so that the chain can ask for one gradient at a time.
/// </summary>
internal sealed class NutsChain(int dimension, RandomStream random) : IChain
{
    public const int MostDepth = 10;
    private const double DivergentError = 1000;

    // The whole trajectory is at the bottom; above it wait the subtrees of the doubling in progress.
    private readonly Subtree[] stack = [.. Enumerable.Range(0, MostDepth + 2).Select(_ => new Subtree(dimension))];
    private readonly Point[] ends = [new(dimension), new(dimension)];
    private readonly double[][] momenta = [new double[dimension], new double[dimension]];

    public Point Current { get; } = new(dimension);

    // Each run evaluates its first point afresh.
    public void Keep(StateArchive archive)
    {
        archive.Keep(Current.Position);
        random.Keep(archive);
    }

    /// <summary>
    /// A job that takes the chain forward, and reports each iteration while <see cref="Current"/> is its draw.
    /// </summary>
    public IEnumerable<Point> Run(int iterations, double typicalStep, Action<Transition> report)
    {
        yield return Current;
        for (int iteration = 0; iteration < iterations; iteration++)
        {
            // A step that varies avoids resonance, and now and then is short enough to leave a narrow spot.
            double step = typicalStep * (1.15 - 0.3 * random.Uniform()) * (random.Uniform() < 0.03 ? 0.5 : 1);
            double energy = Begin(), acceptance = 0;
            int depth = 0, leapfrogs = 0, facing = 1;
            bool divergent = false, turned = false, moved = false;
            while (depth < MostDepth && !divergent && !turned)
            {
                int side = random.Uniform() < 0.5 ? 0 : 1, top = 0;
                if (side != facing)
                    stack[0].Reverse();
                facing = side;
                var (end, momentum) = (ends[side], momenta[side]);
                double signedStep = side == 1 ? step : -step;
                for (int leaf = 1; leaf <= 1 << depth && !divergent && !turned; leaf++)
                {
                    Vectors.AddScaled(momentum, signedStep / 2, end.Gradient);
                    Vectors.AddScaled(end.Position, signedStep, momentum);
                    yield return end;
                    Vectors.AddScaled(momentum, signedStep / 2, end.Gradient);

                    leapfrogs++;
                    double error = Energy(end, momentum) - energy;
                    divergent = !(error <= DivergentError);
                    acceptance += divergent ? 0 : Math.Min(1, Math.Exp(-error));
                    stack[++top].Start(end, momentum, -error);
                    for (int size = leaf; size % 2 == 0 && !divergent && !turned; size /= 2, top--)
                        turned = stack[top - 1].Join(stack[top],
                            Chooses(stack[top].LogWeight - Subtree.LogSum(stack[top - 1], stack[top])));
                }
                if (divergent || turned)
                    break;

                // Favouring the new half over the old carries the draw farther.
                bool takeNew = Chooses(stack[1].LogWeight - stack[0].LogWeight);
                moved |= takeNew;
                turned = stack[0].Join(stack[1], takeNew);
                depth++;
            }
            stack[0].Proposal.CopyTo(Current);
            report(new Transition(step, acceptance / leapfrogs, depth, leapfrogs, divergent,
                stack[0].ProposalError + energy, moved));
        }
    }

    private static double Energy(Point point, double[] momentum) =>
        Vectors.Dot(momentum, momentum) / 2 - point.LogDensity - point.LogJacobian;

    private bool Chooses(double logProbability) => random.Uniform() < Math.Exp(logProbability);

    private double Begin()
    {
        for (int i = 0; i < dimension; i++)
            momenta[0][i] = momenta[1][i] = random.Normal();
        Current.CopyTo(ends[0]);
        Current.CopyTo(ends[1]);
        stack[0].Start(Current, momenta[0], 0);
        return Energy(Current, momenta[0]);
    }
}
