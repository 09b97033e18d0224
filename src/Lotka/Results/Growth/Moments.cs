namespace Lotka.Results;

/// <summary>The weighted sums of 1, t, t², z and tz that a least-squares line of z on t needs.</summary>
internal readonly record struct Moments(double W, double T, double TT, double Z, double TZ)
{
    /// <summary>Σ w (t − mean t)².</summary>
    public double SpreadOfT => TT - T * T / W;

    public static Moments operator -(Moments a, Moments b) =>
        new(a.W - b.W, a.T - b.T, a.TT - b.TT, a.Z - b.Z, a.TZ - b.TZ);

    public Moments With(double w, double t, double z) =>
        new(W + w, T + w * t, TT + w * t * t, Z + w * z, TZ + w * t * z);

    /// <summary>The same sums with time counted from <paramref name="t0"/>.</summary>
    public Moments From(double t0) => new(W, T - t0 * W, TT - 2 * t0 * T + t0 * t0 * W, Z, TZ - t0 * Z);
}
