using Lotka.Numerics;

namespace Lotka.Optimization;

/// <summary>
/// How the conditional mode and its covariance change along one whitened structural coordinate a. They are found at
/// whole values of a, and joined by cubics.
/// </summary>
internal sealed class RidgeAxis(MarginalMode mode, int axis)
{
    /// <summary>The ridge is followed this many standard deviations each way, and is straight beyond.</summary>
    private const int Reach = 3;

    private readonly double[] direction =
        mode.Structural.Times([.. Enumerable.Range(0, mode.Structural.Size).Select(index => index == axis ? 1.0 : 0)]);
    private readonly ConditionalMode?[] found = new ConditionalMode?[2 * Reach + 1];

    // At each whole a: the mode's shift in whitened units, then the log of the factor's diagonal.
    private double[][] values = [], slopes = [];

    /// <summary>
    /// The change with a of the factor's entries below the diagonal, once each row is divided by its diagonal entry.
    /// </summary>
    public Matrix Shear { get; private set; } = new(mode.Centre.Factor.Size);

    /// <summary>A job that walks out along the ridge, on the side of <paramref name="sign"/>, until it ends.</summary>
    public IEnumerable<Point> Walk(int sign)
    {
        double[] here = mode.Centre.Centre, stride = new double[here.Length];
        Vectors.AddScaled(stride, sign, direction);
        for (int distance = 1; distance <= Reach; distance++)
        {
            var next = MarginalMode.Moved(mode.Centre with { Centre = here }, stride);
            foreach (var point in next.Search(tolerance: 1e-2))
                yield return point;
            if (!next.Found)
                yield break;
            found[Reach + sign * distance] = next;
            (here, stride) = (next.Position, Vectors.Difference(next.Position, here));
        }
    }

    /// <summary>Joins what the walks found.</summary>
    public void Join(Matrix inverseFactor)
    {
        int size = inverseFactor.Size;
        values = new double[found.Length][];
        values[Reach] = new double[2 * size];
        for (int distance = 1; distance <= Reach; distance++)
        {
            foreach (int sign in (int[])[-1, 1])
            {
                int at = Reach + sign * distance;
                values[at] = found[at] is { } point
                    ?
                    [
                        .. inverseFactor.Times(Vectors.Difference(point.Position, mode.Centre.Centre)
                            .AsSpan(direction.Length)),
                        .. point.RelativeFactor.Diagonal().Select(entry => Math.Log(entry)),
                    ]
                    : [.. values[at - sign].Zip(values[distance == 1 ? Reach : at - 2 * sign],
                        (last, before) => 2 * last - before)];
            }
        }
        slopes = [.. Enumerable.Range(0, values.Length).Select(at =>
        {
            int before = Math.Max(at - 1, 0), after = Math.Min(at + 1, values.Length - 1);
            return values[after].Zip(values[before], (high, low) => (high - low) / (after - before)).ToArray();
        })];

        double Entry(int at, int i, int j) => found[at]?.RelativeFactor is { } factor ? factor[i, j] / factor[i, i] : 0;
        Shear = Matrix.Of(size, (i, j) => j < i ? (Entry(Reach + 1, i, j) - Entry(Reach - 1, i, j)) / 2 : 0);
    }

    /// <summary>
    /// Adds the shift and log diagonal at <paramref name="a"/> to <paramref name="sum"/>, and sets their derivative.
    /// </summary>
    public void Add(double a, Span<double> sum, Span<double> derivative)
    {
        // A cubic Hermite piece, with a straight line beyond the last point.
        double inside = double.IsNaN(a) ? 0 : Math.Clamp(a, -Reach, Reach);
        int at = Math.Min((int)(inside + Reach), 2 * Reach - 1);
        double t = inside + Reach - at, s = 1 - t, beyond = a - inside;
        derivative.Clear();
        Vectors.AddScaled(derivative, -6 * t * s, values[at]);
        Vectors.AddScaled(derivative, 6 * t * s, values[at + 1]);
        Vectors.AddScaled(derivative, s * (1 - 3 * t), slopes[at]);
        Vectors.AddScaled(derivative, t * (1 - 3 * s), slopes[at + 1]);
        Vectors.AddScaled(sum, s * s * (1 + 2 * t), values[at]);
        Vectors.AddScaled(sum, t * t * (1 + 2 * s), values[at + 1]);
        Vectors.AddScaled(sum, t * s * s, slopes[at]);
        Vectors.AddScaled(sum, -t * t * s, slopes[at + 1]);
        Vectors.AddScaled(sum, beyond, derivative);
    }
}
