using Lotka.Compilation;

namespace Lotka.Solvers;

/// <summary>The classical Runge–Kutta step, as nodes.</summary>
internal static class RungeKutta
{
    /// <summary>The state after a step of length <paramref name="h"/>.</summary>
    public static Node[] Step(Node[] state, Node h, Func<Node[], Node[]> slopes)
    {
        static Node[] Moved(Node[] x, Node length, Node[] k) => [.. x.Zip(k, (value, slope) => value + length * slope)];

        // The sum grows stage by stage, so that no slope has to be kept.
        Node[] k = slopes(state), sum = Moved(state, h / 6, k);
        k = slopes(Moved(state, h / 2, k));
        sum = Moved(sum, h / 3, k);
        k = slopes(Moved(state, h / 2, k));
        sum = Moved(sum, h / 3, k);
        return Moved(sum, h / 6, slopes(Moved(state, h, k)));
    }
}
