metadata description = 'The Batch account, and a pool that has nodes only while tasks wait.'

param name string
param location string
param vmSize string
param maxNodes int
param useSpotNodes bool
param identityId string

// A new pool has no samples yet, so the newest one is asked for only when there is one.
var formula = join(
  [
    '$pending = $PendingTasks.Count() > 0 ? max($PendingTasks.GetSample(1)) : 0;'
    '$nodes = min($pending, ${maxNodes});'
    '$TargetLowPriorityNodes = ${useSpotNodes ? '$nodes' : '0'};'
    '$TargetDedicatedNodes = ${useSpotNodes ? '0' : '$nodes'};'
    '$NodeDeallocationOption = taskcompletion;'
  ],
  '\n'
)

resource account 'Microsoft.Batch/batchAccounts@2025-06-01' = {
  name: name
  location: location
  properties: {
    poolAllocationMode: 'BatchService'
    allowedAuthenticationModes: ['AAD']
  }

  // Only a pool that is made here, and not through the data plane, can have an identity.
  resource pool 'pools' = {
    name: 'ssp'
    identity: {
      type: 'UserAssigned'
      userAssignedIdentities: { '${identityId}': {} }
    }
    properties: {
      vmSize: vmSize
      taskSlotsPerNode: 1
      deploymentConfiguration: {
        virtualMachineConfiguration: {
          imageReference: { publisher: 'canonical', offer: 'ubuntu-24_04-lts', sku: 'server', version: 'latest' }
          nodeAgentSkuId: 'batch.node.ubuntu 24.04'
        }
      }
      scaleSettings: {
        autoScale: { formula: formula, evaluationInterval: 'PT5M' }
      }
    }
  }
}

output accountName string = account.name
output endpoint string = account.properties.accountEndpoint
output poolName string = account::pool.name
