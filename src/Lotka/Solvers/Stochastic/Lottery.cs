namespace Lotka.Solvers;

internal static class Lottery
{
    /// <summary>
    /// The item that a point falls in when the weights are laid end to end; −1 when it falls beyond them.
    /// </summary>
    public static int Pick(double[] weights, double point)
    {
        for (int item = 0; item < weights.Length; item++)
        {
            if ((point -= weights[item]) < 0)
                return item;
        }
        return -1;
    }
}
