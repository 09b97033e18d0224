using Lotka.Numerics;

namespace Lotka.Analysis;

/// <summary>
/// Follows those who enter a linear system with delays at one instant. They leave a wait at one instant too,
/// so the solution jumps; between its breaks it is smooth, and is taken as a Taylor series.
/// </summary>
internal sealed class DelayedCohort
{
    private const int Degree = 15, Samples = 8, MostBreaks = 2000, MostSteps = 400_000;
    private const double Instant = 1e-10;

    // Chebyshev points lie inside a step, so that none falls on a jump.
    private static readonly double[] Nodes = [.. Enumerable.Range(0, Samples).Select(k =>
        (1 - Math.Cos(Math.PI * (k + 0.5) / Samples)) / 2)];
    private static readonly LuDecomposition Vandermonde =
        LuDecomposition.Of(Matrix.Of(Samples, (i, k) => Math.Pow(Nodes[i], k)));

    private readonly Matrix decay;
    private readonly Wait[] waits;
    private readonly double longestStep;
    private readonly PriorityQueue<Action?, double> breaks = new();

    // For each step so far: its start, and its length with the series of the rate of entering each wait.
    private readonly List<double> starts = [];
    private readonly List<(double Length, double[][] Entering)> past = [];
    private double[] sizes;
    private double time;

    /// <param name="steadyDecay">−V, with each delay at its steady rate.</param>
    public DelayedCohort(Matrix steadyDecay, Wait[] waits, double[] seed)
    {
        (decay, this.waits, sizes) = (steadyDecay.PlusDiagonal(0), waits, new double[seed.Length]);
        foreach (var wait in waits)
        {
            decay[wait.From, wait.From] += wait.Rate(0);
            if (wait.To is { } to)
                decay[to, wait.From] -= wait.Rate(0);
        }
        longestStep = Math.Min(waits.Min(wait => wait.Days), 0.5 / FastestRate(decay));
        foreach (double day in Kinks())
            breaks.Enqueue(null, day);
        for (int row = 0; row < seed.Length; row++)
            Arrive(row, seed[row]);
    }

    /// <summary>The scale of the fastest eigenvalue. A flow changes two compartments, hence the factor.</summary>
    public static double FastestRate(Matrix decay) => 2 * decay.Diagonal().Max(Math.Abs);

    /// <summary>The compartments on days 0, 1, 2 and so on, for as long as the steps allowed last.</summary>
    public IEnumerable<double[]> Days()
    {
        for (int day = 0; day / longestStep <= MostSteps; day++)
        {
            while (time < day - Instant)
            {
                Step(Math.Min(Math.Min(day, time + longestStep), breaks.TryPeek(out _, out double next) ? next : day));
                while (breaks.TryPeek(out _, out next) && next <= time + Instant)
                    breaks.Dequeue()?.Invoke();
            }
            yield return [.. sizes];
        }
    }

    private static double Survival(Wait wait) => Math.Exp(-wait.Loss * wait.Days);

    // Sums of a few delays. Each passage through a compartment makes the solution smoother, so longer
    // sums need no break.
    private HashSet<double> Kinks()
    {
        double[] lags = [.. waits.Select(wait => wait.Days).Distinct()];
        HashSet<double> days = [.. lags];
        for (int terms = 1; terms < Samples && days.Count * lags.Length <= MostBreaks; terms++)
            days.UnionWith([.. days.SelectMany(day => lags.Select(lag => Math.Round(day + lag, 11)))]);
        return days;
    }

    private void Arrive(int row, double amount)
    {
        sizes[row] += amount;
        if (amount == 0 || Array.Find(waits, wait => wait.From == row) is not { } wait)
            return;
        void Leave()
        {
            sizes[row] -= Survival(wait) * amount;
            if (wait.To is { } to)
                Arrive(to, Survival(wait) * amount);
        }
        breaks.Enqueue(Leave, time + wait.Days);
    }

    private void Step(double end)
    {
        double length = end - time;
        double[][] leaving = [.. waits.Select((_, index) => Leaving(index, length))];
        double[][] entering = Array.ConvertAll(waits, _ => new double[Degree]);
        double[] term = sizes, sum = [.. sizes];
        for (int k = 0; k < Degree; k++)
        {
            double[] slope = decay.Times(term);
            for (int index = 0; index < waits.Length && k < Samples; index++)
            {
                if (waits[index].To is { } to)
                    slope[to] += leaving[index][k];
            }
            foreach (var (index, wait) in waits.Index())
            {
                entering[index][k] = slope[wait.From] + wait.Loss * term[wait.From];
                slope[wait.From] -= k < Samples ? leaving[index][k] : 0;
            }
            Vectors.Scale(slope, length / (k + 1));
            Vectors.AddScaled(sum, 1, term = slope);
        }
        starts.Add(time);
        past.Add((length, entering));
        (sizes, time) = (sum, end);
    }

    // The rate of finishing a wait during the coming step, as a series in the share of the step that has passed.
    private double[] Leaving(int index, double length)
    {
        double[] series = Array.ConvertAll(Nodes, node => Entering(index, time + node * length - waits[index].Days));
        Vandermonde.Solve(series);
        Vectors.Scale(series, Survival(waits[index]));
        return series;
    }

    private double Entering(int index, double when)
    {
        int found = starts.BinarySearch(when), step = found >= 0 ? found : ~found - 1;
        return step < 0 ? 0 : MathNet.Numerics.Polynomial.Evaluate((when - starts[step]) / past[step].Length,
            past[step].Entering[index]);
    }
}
