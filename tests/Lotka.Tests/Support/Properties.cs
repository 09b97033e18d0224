using System.Globalization;
using CsCheck;

namespace Lotka.Tests;

internal static class Properties
{
    private static readonly ulong Seed =
        ulong.Parse(Environment.GetEnvironmentVariable("PROPERTY_SEED") ?? "2020", CultureInfo.InvariantCulture);

    /// <summary>
    /// The same cases in every run, on one thread. The seed of CsCheck's Sample fixes only its first case.
    /// </summary>
    public static Gen<T> Seeded<T>(this Gen<T> values) => new FromOneStream<T>(values, new PCG(1, Seed));

    private sealed class FromOneStream<T>(Gen<T> values, PCG source) : Gen<T>
    {
        public override T Generate(PCG pcg, Size min, out Size size) => values.Generate(source, min, out size);
    }
}
