namespace Lotka.Results;

/// <summary>
/// Finds a season's trough and peak as the corners of three joined lines through its log daily counts: level or
/// falling, then rising, then level or falling. All the counts place the corners, so no single lucky one does.
/// </summary>
internal sealed class BrokenLine
{
    // A rise is taken to be as likely, before the counts are seen, as its length to this power.
    private const double LengthPower = 3;

    private readonly double[] times;

    // sums[i] holds the points before i.
    private readonly Moments[] sums;
    private readonly double totalSquares;

    /// <param name="counts">The season's counts in order.</param>
    /// <param name="alpha">The cv² by which counts are weighted.</param>
    public BrokenLine(PeriodCount[] counts, double alpha)
    {
        times = Array.ConvertAll(counts, count => count.Middle - counts[0].Middle);
        sums = new Moments[counts.Length + 1];
        for (int i = 0; i < counts.Length; i++)
        {
            // The neighbours share in a count's weight; by its own size alone, a count that is high by chance
            // would weigh more.
            double neighbours = counts[Math.Max(i - 1, 0)].Cases + counts[Math.Min(i + 1, counts.Length - 1)].Cases;
            double mu = (neighbours + counts[i].Cases) / 3 + 0.5;
            double w = mu / (1 + alpha * mu), z = Math.Log((counts[i].Cases + 0.5) / counts[i].Days);
            sums[i + 1] = sums[i].With(w, times[i], z);
            totalSquares += w * z * z;
        }
    }

    /// <summary>
    /// The points from trough to peak, both included and at least three; null when no such line rises.
    /// </summary>
    public Range? Rise()
    {
        Range? rise = null;
        double best = double.NegativeInfinity;
        for (int trough = 0; trough < times.Length; trough++)
        {
            for (int peak = trough + 2; peak < times.Length; peak++)
            {
                double merit = Merit(trough, peak);
                if (merit > best)
                    (rise, best) = (trough..(peak + 1), merit);
            }
        }
        return rise;
    }

    // The log likelihood with the scatter fitted, plus the log prior of the length. Without the prior,
    // noisy seasons would often be cut at one chance jump, and their rates be far too high.
    private double Merit(int trough, int peak)
    {
        double residual = Math.Max(totalSquares - Explained(trough, peak), 1e-12 * totalSquares);
        return -times.Length / 2.0 * Math.Log(residual) + LengthPower * Math.Log(times[peak] - times[trough]);
    }

    // The weighted sum of squares that the best line with these corners explains; −∞ if its middle does not rise.
    private double Explained(int trough, int peak)
    {
        var middle = (sums[peak + 1] - sums[trough]).From(times[trough]);
        var before = new Arm(sums[trough].From(times[trough]), Sloped: trough > 0);
        var after = new Arm((sums[^1] - sums[peak + 1]).From(times[peak]), Sloped: peak < times.Length - 1);
        while (true)
        {
            var (low, high, explained) = Solve(before, middle, after, times[peak] - times[trough]);
            if (before.Rises(low))
                before = before with { Sloped = false };
            else if (after.Rises(high))
                after = after with { Sloped = false };
            else
                return high > low ? explained : double.NegativeInfinity;
        }
    }

    // Least squares for the corners' heights: the middle is low·(1 − s) + high·s, with s = t/days.
    private static (double Low, double High, double Explained) Solve(Arm before, Moments middle, Arm after, double days)
    {
        double s = middle.T / days, ss = middle.TT / (days * days), sz = middle.TZ / days;
        double a11 = middle.W - 2 * s + ss + before.Weight, a12 = s - ss, a22 = ss + after.Weight;
        double b1 = middle.Z - sz + before.Pull, b2 = sz + after.Pull;
        double determinant = a11 * a22 - a12 * a12;
        double low = (a22 * b1 - a12 * b2) / determinant, high = (a11 * b2 - a12 * b1) / determinant;
        return (low, high, low * b1 + high * b2 + before.Explained + after.Explained);
    }

    // An outer line, with time counted from its corner. With its slope solved for, it adds
    // Weight·height² − 2·Pull·height − Explained to the sum of squares.
    private readonly record struct Arm(Moments Sums, bool Sloped)
    {
        public double Weight => Sums.W - (Sloped ? Sums.T * Sums.T / Sums.TT : 0);

        public double Pull => Sums.Z - (Sloped ? Sums.T * Sums.TZ / Sums.TT : 0);

        public double Explained => Sloped ? Sums.TZ * Sums.TZ / Sums.TT : 0;

        public bool Rises(double height) => Sloped && Sums.TZ > height * Sums.T;
    }
}
