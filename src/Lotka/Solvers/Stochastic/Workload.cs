namespace Lotka.Solvers;

/// <summary>
/// What one run will take, judged from the deterministic solution. Its seconds are those of a nominal core,
/// and no clock is read, so every computer chooses the same method.
/// </summary>
/// <param name="Moves">How many times an individual moves.</param>
/// <param name="Followed">The most individuals that an exact run holds in memory.</param>
internal sealed record Workload(double Moves, double Followed, double ExactSeconds, double LeapSeconds)
{
    private const int Samples = 500;

    public static Workload Of(ExactPlan exact, LeapPlan leap, double[] start, double[] days)
    {
        var network = exact.Network;
        var simulation = Course.Of(network.Model, start);
        double moves = 0, followed = 0, leaps = days.Length + 16.0 * (network.Stretches?.Count ?? 0),
            width = days[^1] / Samples;
        double[] rates = new double[network.From.Length], before = Counts(network, start, 0);
        for (int sample = 0; sample <= Samples; sample++)
        {
            simulation.AdvanceTo(Math.Min(days[^1], sample * width));
            double[] values = Counts(network, simulation.State, Math.Min(days[^1], sample * width));

            // A pulse between two samples shows only in the change that it leaves.
            moves += Math.Max(width * network.Evaluate(values, rates),
                values[..^1].Zip(before, (a, b) => Math.Abs(a - b)).Sum() / 2);
            leaps += sample == 0 ? 0 : width / leap.Length(values);
            (followed, before) =
                (Math.Max(followed, Math.Max(FollowedAt(exact, before), FollowedAt(exact, values))), values);
        }
        double cohorts =
            network.Delays.Sum(delay => 2 * leaps * delay.Days.Value / Math.Max(delay.Days.Value, days[^1]));
        double aMove = (30 + 3 * exact.Rates.Size) * (network.Stretches is null ? 1 : 6) + (followed > 0 ? 150 : 0);
        double aLeap = 80 * (rates.Length + cohorts) + 12 * exact.Rates.Size;
        return new(moves, followed, 1e-9 * (aMove * moves + 150 * followed), 1e-9 * aLeap * leaps);
    }

    private static double[] Counts(FlowNetwork network, ReadOnlySpan<double> state, double day) =>
        [.. state.ToArray().Zip(network.Scales, (size, scale) => size * scale), day];

    private static double FollowedAt(ExactPlan plan, double[] counts) =>
        (plan.Biting?.Pools.Sum(pool => pool.Size) ?? 0) + plan.IsHost.Index()
            .Sum(entry => entry.Item || plan.Clocks[entry.Index] is not null ? counts[entry.Index] : 0);
}
