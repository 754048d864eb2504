# The questions and verdicts are in the core's doctor/texts.py, and become `common.doctor_*`.
home_assistant:
  options:
    step:
      init:
        menu_options:
          check_wiring: Check the wiring
      check_wiring:
        title: Check the wiring
        description: |-
          This tests the wires one by one, and stops at the first fault. It takes about two minutes. Be where you can see the LEDs and reach their supply.

          The lights are unavailable meanwhile, and single LEDs glow dimly. They come back when you finish or close this dialog.
        menu_options:
          start_check: Start
      question: &question
        title: Check the wiring
        description: '{question}'
      watch: &watch
        title: Check the wiring
    progress: &progress
      watch: '{question}'
    abort:
      verdict: &verdict |-
        **{verdict}** {untold}

        Put back any wire that you moved for this check, with the power off. Paste this report if you ask for help, or to tell us which of the manual's inferences your board has confirmed:

        {report}
      check_interrupted: &interrupted The check has ended, as it waited too long, the device was reloaded, or another was started.
  config:
    step:
      wiring:
        data:
          check_first: Check the wiring first
        data_description:
          check_first: Recommended for a new board. A few questions show that it is wired correctly, or name the wire at fault.
      question: *question
      verdict:
        title: Check the wiring
        description: *verdict
        menu_options:
          wiring: Back to adding the chip
      watch: *watch
    progress: *progress
    abort:
      check_interrupted: *interrupted
  issues:
    check_wiring:
      title: '{name} needs its wiring checked'
      fix_flow:
        step:
          confirm:
            title: '{name} needs its wiring checked'
            description: |-
              {problem}

              Submit to start **Check the wiring**, which names the wire at fault. Be where you can see the LEDs and reach their supply.
          question: *question
          watch: *watch
        progress: *progress
        abort:
          verdict: *verdict
          check_interrupted: *interrupted
          cleared: The chip answers again.
          mend_first: 'A setting must be mended first: {detail}'
