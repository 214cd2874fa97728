using Ssp.QSharp.Compilation;
using Ssp.QSharp.Local;

namespace Ssp.QSharp.Tests.Compilation;

public sealed class QirReaderTests
{
    private const string Measure = "call void @__quantum__qis__m__body(%Qubit* null, %Result* null)\n";

    [Fact]
    public void Read_EveryGateOfTheQdk_AndMeasurementsOutOfOrder()
    {
        var gates = RandomCircuits.AnyGates(4, rounds: 1, seed: 1).Gates;
        var source = $$"""
            operation Main() : Result[] {
                use qubits = Qubit[4];
                {{string.Join('\n', gates.Select(QdkSimulator.Statement))}}
                let (a, b, c) = (MResetZ(qubits[1]), MResetZ(qubits[3]), MResetZ(qubits[0]));
                [b, c, a]
            }
            """;

        var circuit = QirReader.Read(QdkEngine.Compile(new QSharpSource("Gates.qs", source)));

        Assert.Equal(gates, circuit.Gates);
        Assert.Equal([3, 0, 1], circuit.Measured);
        Assert.Equal(4, circuit.Qubits);
    }

    [Theory]
    [InlineData("call void @__quantum__qis__reset__body(%Qubit* null)", "is not a gate that Ssp can run")]
    [InlineData("call void @__quantum__qis__rx__body(double NaN, %Qubit* null)", "is not finite")]
    [InlineData("call void @__quantum__qis__cx__body(%Qubit* null, %Qubit* null)", "uses a qubit twice")]
    [InlineData(Measure + "call void @__quantum__qis__x__body(%Qubit* null)", "follows a measurement")]
    [InlineData("call void @__quantum__rt__result_record_output(%Result* null, i8* null)", "was not measured")]
    [InlineData("br i1 %var_0, label %block_1, label %block_2", "is not in the base profile")]
    public void Read_WhatNoSamplerCanRun_IsRefused(string body, string message)
    {
        var error =
            Assert.Throws<FormatException>(() => QirReader.Read($"define i64 @main() #0 {{\nblock_0:\n{body}\nret i64 0\n}}\n"));

        Assert.Contains(message, error.Message, StringComparison.Ordinal);
    }
}
