using Ssp.QSharp.AzureQuantum.Service;

namespace Ssp.QSharp.Tests.AzureQuantum;

public sealed class SecretsTests
{
    [Theory]
    [InlineData("blob?sv=1&sig=a%2Bb&sp=r", "blob?sv=1&sig=[hidden]&sp=r")]
    [InlineData("next=blob%3Fsv%3D1%26sig%3Dabc failed", "next=blob%3Fsv%3D1%26sig%3D[hidden] failed")]
    [InlineData("'Bearer eyJ.abc' has expired", "'Bearer [hidden]' has expired")]
    [InlineData("the key k3y is wrong", "the key [hidden] is wrong")]
    [InlineData("no signal from the node", "no signal from the node")]
    public void OnlySecretsAreHidden(string text, string expected) =>
        Assert.Equal(expected, Secrets.Redact(text, null, "", "k3y"));
}
