namespace Lotka;

internal static class Tuning
{
    public static double Get(string name, double value) => Environment.GetEnvironmentVariable(name) is { } text ? double.Parse(text, System.Globalization.CultureInfo.InvariantCulture) : value;

    public static void Log(string text)
    {
        if (Environment.GetEnvironmentVariable("TRACE") is not null)
            Console.Error.WriteLine($"[{(DateTime.Now - System.Diagnostics.Process.GetCurrentProcess().StartTime).TotalSeconds:F2}] {text}");
    }
}
