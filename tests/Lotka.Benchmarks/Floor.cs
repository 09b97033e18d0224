using System.Runtime.InteropServices;
using Lotka.Compilation.Kernels;
using Lotka.Tests;

namespace Lotka.Benchmarks;

/// <summary>The solve and its adjoint, written by hand in C, at the vector width that Lotka is using.</summary>
internal sealed class Floor
{
    public const int SuratSteps = 2160;

    private readonly string program;

    public Floor(Scratch scratch)
    {
        program = scratch["gradient"];
        string[] width =
            RuntimeInformation.ProcessArchitecture == Architecture.X64 && Backends.Fastest != Backend.Vector512
                ? ["-mno-avx512f"]
                : [];
        Child.Run("gcc", ["-O3", "-march=native", .. width, Folders.Shared("baselines/gradient.c"), "-o", program]);
        Lanes = (int)Child.Run(program, "20")["lanes"];
    }

    public int Lanes { get; }

    /// <summary>Seconds for one gradient of one chain, measured anew; by default over Surat's steps.</summary>
    public double Seconds(int steps = SuratSteps) => 1e-6 * Child.Run(program, $"{steps}")["us_per_gradient_per_chain"];
}
