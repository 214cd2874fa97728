using System.Numerics;

namespace Ssp.QSharp.Compilation;

/// <summary>The unitary of each gate.</summary>
internal static class GateMatrix
{
    private static readonly Complex I = Complex.ImaginaryOne;

    /// <summary>
    /// The matrix as [row, column], as in the textbooks: the gate's first qubit is the most significant bit of an index.
    /// </summary>
    public static Complex[,] Of(Gate gate)
    {
        var (sin, cos) = Math.SinCos(gate.Angle / 2);
        Complex turn = new(0, -sin), behind = new(cos, -sin), ahead = new(cos, sin);
        Complex sum = new(0.5, 0.5), difference = new(0.5, -0.5);
        var half = Math.Sqrt(0.5);
        return gate.Kind switch
        {
            GateKind.Rx => Square(cos, turn, turn, cos),
            GateKind.Ry => Square(cos, -sin, sin, cos),
            GateKind.Rz => Square(behind, 0, 0, ahead),
            GateKind.H => Square(half, half, half, -half),
            GateKind.X => Square(0, 1, 1, 0),
            GateKind.Y => Square(0, -I, I, 0),
            GateKind.Z => Square(1, 0, 0, -1),
            GateKind.S => Square(1, 0, 0, I),
            GateKind.SAdjoint => Square(1, 0, 0, -I),
            GateKind.Sx => Square(sum, difference, difference, sum),
            GateKind.T => Square(1, 0, 0, new Complex(half, half)),
            GateKind.TAdjoint => Square(1, 0, 0, new Complex(half, -half)),
            GateKind.Rxx => new[,] { { cos, 0, 0, turn }, { 0, cos, turn, 0 }, { 0, turn, cos, 0 }, { turn, 0, 0, cos } },
            GateKind.Ryy => new[,] { { cos, 0, 0, -turn }, { 0, cos, turn, 0 }, { 0, turn, cos, 0 }, { -turn, 0, 0, cos } },
            GateKind.Rzz => new[,] { { behind, 0, 0, 0 }, { 0, ahead, 0, 0 }, { 0, 0, ahead, 0 }, { 0, 0, 0, behind } },
            GateKind.Cx => Controlled(GateKind.X, size: 4),
            GateKind.Cy => Controlled(GateKind.Y, size: 4),
            GateKind.Cz => Controlled(GateKind.Z, size: 4),
            GateKind.Swap => new Complex[,] { { 1, 0, 0, 0 }, { 0, 0, 1, 0 }, { 0, 1, 0, 0 }, { 0, 0, 0, 1 } },
            GateKind.Ccx => Controlled(GateKind.X, size: 8),
            _ => throw new ArgumentOutOfRangeException(nameof(gate), gate.Kind, "Not a gate."),
        };
    }

    private static Complex[,] Square(Complex a, Complex b, Complex c, Complex d) => new[,] { { a, b }, { c, d } };

    private static Complex[,] Controlled(GateKind kind, int size)
    {
        var matrix = new Complex[size, size];
        var corner = size - 2;
        for (var index = 0; index < corner; index++)
        {
            matrix[index, index] = 1;
        }

        var target = Of(new Gate(kind, 0));
        for (var entry = 0; entry < 4; entry++)
        {
            matrix[corner + entry / 2, corner + entry % 2] = target[entry / 2, entry % 2];
        }

        return matrix;
    }
}
