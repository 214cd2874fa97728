using Ssp.Classical;
using Ssp.QSharp.AzureQuantum.Service;

namespace Ssp.QSharp.Tests.AzureQuantum;

/// <summary>These only read settings: nothing is sent, and no credential is made.</summary>
public sealed class WorkspaceTests
{
    private const string Names = "SubscriptionId=s;ResourceGroupName=g;WorkspaceName=w;";

    private readonly Dictionary<string, string> variables = new()
    {
        ["AZURE_QUANTUM_SUBSCRIPTION_ID"] = "s",
        ["AZURE_QUANTUM_WORKSPACE_RG"] = "my group",
        ["AZURE_QUANTUM_WORKSPACE_NAME"] = "w",
        ["AZURE_QUANTUM_WORKSPACE_LOCATION"] = "East US",
    };

    [Fact]
    public void Variables_NameTheRegionsHost()
    {
        var workspace = Workspace.FromVariables(variables.GetValueOrDefault);
        Assert.Equal("https://eastus.quantum.azure.com/", workspace.Endpoint.AbsoluteUri);
        Assert.Equal("/subscriptions/s/resourceGroups/my%20group/providers/Microsoft.Quantum/workspaces/w", workspace.Path);
        Assert.True(workspace.IsOnAzure);
    }

    [Fact]
    public void ConnectionString_ComesFirst_AndMayBeQuoted()
    {
        variables[Workspace.ConnectionStringVariable] =
            $"\"{Names} apikey = abc== ;QuantumEndpoint=https://quantum.azure.com.example/;\"\n";
        var workspace = Workspace.FromVariables(variables.GetValueOrDefault);
        Assert.Equal("abc==", workspace.ApiKey);
        Assert.False(workspace.IsOnAzure);
    }

    [Theory]
    [InlineData("AZURE_QUANTUM_WORKSPACE_RG", "")]
    [InlineData("AZURE_QUANTUM_WORKSPACE_LOCATION", "other.example/")]
    [InlineData(Workspace.ConnectionStringVariable, "SECRET")]
    [InlineData(Workspace.ConnectionStringVariable, Names + "ApiKey=SECRET;QuantumEndpoint=http://plain.example/")]
    [InlineData(Workspace.ConnectionStringVariable, Names + "QuantumEndpoint=SECRET")]
    [InlineData(Workspace.ConnectionStringVariable, Names + "ApiKey=SECRET\nmore;QuantumEndpoint=https://w.example/")]
    public void BadSetting_IsNamed_AndNotRepeated(string name, string value)
    {
        variables[name] = value;
        var message = Assert.Throws<InputException>(() => Workspace.FromVariables(variables.GetValueOrDefault)).Message;
        Assert.Contains(name, message, StringComparison.Ordinal);
        Assert.DoesNotContain("SECRET", message, StringComparison.Ordinal);
    }
}
