namespace Lotka.Numerics;

internal static class Roots
{
    /// <summary>
    /// A root between two points where <paramref name="f"/> has opposite signs, to within <paramref name="tolerance"/>,
    /// by Chandrupatla's method. An end may have an infinite value. NaN when the signs are the same.
    /// </summary>
    public static double Find(Func<double, double> f, double low, double high, double tolerance = 1e-14)
    {
        // The root lies between a, the newest point, and b; c is the point last dropped.
        (double a, double b) = (low, high);
        (double fa, double fb) = (f(a), f(b));
        if (fa == 0 || fb == 0)
            return fa == 0 ? a : b;
        if (!(fa * fb < 0))
            return double.NaN;
        double along = 0.5;
        for (int iteration = 0; iteration < 300; iteration++)
        {
            double x = a + along * (b - a), fx = f(x);
            (double c, double fc) = fx > 0 == fa > 0 ? (a, fa) : (b, fb);
            if (fx > 0 != fa > 0)
                (b, fb) = (a, fa);
            (a, fa) = (x, fx);

            double least = (4e-16 * Math.Abs(a) + tolerance) / Math.Abs(b - a);
            if (fa == 0 || least > 0.5)
                break;
            double xi = (a - b) / (c - b), phi = (fa - fb) / (fc - fb);
            bool smooth = phi * phi < xi && (1 - phi) * (1 - phi) < 1 - xi;
            along =
                smooth ? fa / (fb - fa) * fc / (fb - fc) + (c - a) / (b - a) * fa / (fc - fa) * fb / (fc - fb) : 0.5;
            along = Math.Clamp(along, least, 1 - least);
        }
        return Math.Abs(fa) < Math.Abs(fb) ? a : b;
    }
}
