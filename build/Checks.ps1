# The checks behind the Test and Lint tasks. Each returns how many things Passed and Failed, and none stops the rest.
# Common.ps1, Hosts.ps1 and Lint.ps1 must be loaded first.

$Results = "$Root/artifacts/test-results"

# A check fails if it throws. If it runs many tests, $Count reads how they did.
function Invoke-Check([string] $Title, [scriptblock] $Run, [scriptblock] $Count) {
    Write-Host "`n== $Title"
    $tally = [pscustomobject]@{ Passed = 0; Failed = 0 }
    try {
        & $Run | Out-Host
    } catch {
        Write-Host $_
        $tally.Failed = 1
    }

    try {
        if ($Count) {
            $counted = & $Count
            $tally.Passed = $counted.Passed
            $tally.Failed = [Math]::Max($counted.Failed, $tally.Failed)
        }
    } catch {
        Write-Host "The results cannot be read: $_"
        $tally.Failed = 1
    }
    $tally
}

function Invoke-LintChecks {
    Invoke-Check 'Compiler and analysers' { Invoke-MSBuild 'build' 'SlpgPS.sln' }
    Invoke-Check 'C# format' { Invoke-Native 'dotnet', 'csharpier', 'check', $Root }
    Invoke-Check 'Line lengths and PowerShell syntax' {
        $faults = @(Find-SourceFault $Root)
        $faults
        if ($faults) {
            throw "$($faults.Count) lines need mending."
        }
    }
}

function Invoke-LibraryCheck {
    $run = {
        $logging = '--logger', 'trx;LogFileName=libraries.trx', '--results-directory', $Results
        Invoke-Native (@('dotnet', 'test', "$Root/tests/Slpg.Tests", '-c', 'Release', '--no-build') + $logging)
    }
    Invoke-Check 'Libraries' $run -Count {
        $log = [xml](Get-Content -Raw -LiteralPath "$Results/libraries.trx")
        $counters = $log.TestRun.ResultSummary.Counters
        @{ Passed = [int]$counters.passed; Failed = [int]$counters.executed - [int]$counters.passed }
    }
}

# Starts the Pester tests on one host, and keeps what they print for later.
function Start-ModuleTest([pscustomobject] $TestHost) {
    $resultPath = "$Results/module-$($TestHost.Name).json"
    $script = "$Root/tests/Invoke-ModuleTests.ps1"
    $command = $TestHost.Command + @('-NoProfile', '-NonInteractive', '-File', $script, '-ResultPath', $resultPath)
    $start = [System.Diagnostics.ProcessStartInfo]::new($command[0], [string[]]($command | Select-Object -Skip 1))
    $start.WorkingDirectory = $Root
    $start.RedirectStandardOutput = $true
    $process = [System.Diagnostics.Process]::Start($start)
    [pscustomobject]@{
        Name       = $TestHost.Name
        Process    = $process
        Output     = $process.StandardOutput.ReadToEndAsync()
        ResultPath = $resultPath
    }
}

# Pester uses one core, so the hosts run side by side.
function Invoke-ModuleChecks([pscustomobject[]] $TestHosts) {
    Write-Host "`nRunning the Pester tests on PowerShell $($TestHosts.Name -join ' and ')..."
    $runs = $TestHosts | ForEach-Object { Start-ModuleTest $_ }
    foreach ($pester in $runs) {
        $wait = {
            $pester.Process.WaitForExit()
            $pester.Output.Result
            if ($pester.Process.ExitCode) {
                throw "Pester failed with exit code $($pester.Process.ExitCode)."
            }
        }
        Invoke-Check "Module on PowerShell $($pester.Name)" $wait -Count {
            Get-Content -Raw -LiteralPath $pester.ResultPath | ConvertFrom-Json
        }
    }
}

function Invoke-AllChecks {
    Remove-Item -LiteralPath $Results -Recurse -Force -ErrorAction Ignore
    Invoke-LintChecks
    Invoke-LibraryCheck

    # Going through build.ps1 also shows that each host can build the module.
    $testHosts = [System.Collections.Generic.List[pscustomobject]]::new()
    Invoke-Check 'Hosts' { Get-TestHost | ForEach-Object { $testHosts.Add($_) } }
    foreach ($testHost in $testHosts) {
        Invoke-Check "Example on PowerShell $($testHost.Name)" {
            Invoke-Script 'build.ps1' 'Example' -Shell $testHost.Command | Select-Object -Last 1
        }
    }
    Invoke-ModuleChecks $testHosts
}

# Prints the totals, and returns the exit code.
function Write-Tally([pscustomobject[]] $Tallies) {
    $passed = ($Tallies | Measure-Object Passed -Sum).Sum
    $failed = ($Tallies | Measure-Object Failed -Sum).Sum
    Write-Host "`n$passed passed, $failed failed"
    $failed -gt 0 ? 1 : 0
}
