;;; install-test.el --- Finding the program, and building it  -*- lexical-binding: t; -*-

;;; Commentary:

;; A script stands in for dotnet.  Packages are tried in package-test.el.

;;; Code:

(require 'fixture)
(require 'lisp-mnt)
(require 'org-repeat-by-cron-install)

(defun install-test-put (file text)
  "Write the shell script TEXT to FILE, and return the file's full name."
  (make-directory (file-name-directory (expand-file-name file)) t)
  (write-region (concat "#!/bin/sh\n" text "\n") nil file nil 'silent)
  (set-file-modes file #o755)
  (expand-file-name file))

(ert-deftest install-versions-agree ()
  (fixture-with ""
    (should (equal (lm-version (expand-file-name "elisp/org-repeat-by-cron.el" fixture-root))
                   org-repeat-by-cron--version))
    (should (string-match-p (concat "Version: +" (regexp-quote org-repeat-by-cron--version)
                                    ".*\nZones: +20[0-9][0-9][a-z]\n\\(.*\n\\)+Trial: +works")
                            (with-output-to-string (org-repeat-by-cron-doctor))))))

(ert-deftest install-order-of-search ()
  (fixture-with ""
    (let ((org-repeat-by-cron--home (expand-file-name "package/"))
          (exec-path (list (expand-file-name "path")))
          (process-environment (cons (concat "USERPROFILE=" default-directory) process-environment)))
      (dolist (folder '(".dotnet/tools" "path" "package/bin"))
        (should (equal (install-test-put (concat folder "/org-cron-bridge") "")
                       (org-repeat-by-cron--find-program))))
      (let ((org-repeat-by-cron-program "other"))
        (should-not (org-repeat-by-cron--find-program))
        (should (equal (install-test-put "path/other" "") (org-repeat-by-cron--find-program)))))))

(ert-deftest install-never-looks-in-the-current-folder ()
  (fixture-with ""
    (dolist (folder '("./" "bin/" ".dotnet/tools/" "dotnet/"))
      (install-test-put (concat folder "org-cron-bridge") "")
      (install-test-put (concat folder "dotnet.exe") ""))
    (dolist (value '("" "=" "=."))
      (let ((org-repeat-by-cron--home (expand-file-name "package/elisp/"))
            (exec-path '(nil "" "." "bin"))
            (exec-suffixes '(".exe" ""))
            (process-environment
             (cons "HOME=/nowhere" (mapcar (lambda (name) (concat name value))
                                           '("DOTNET_ROOT" "USERPROFILE" "ProgramFiles")))))
        (should-not (org-repeat-by-cron--find-program))
        (let ((org-repeat-by-cron-program "org-cron-bridge"))
          (should-not (org-repeat-by-cron--find-program)))
        (let ((system-type 'windows-nt))
          (should-not (org-repeat-by-cron--find-dotnet)))))))

(ert-deftest install-finds-dotnet-where-windows-puts-it ()
  (fixture-with ""
    (let ((dotnet (install-test-put "Program Files/dotnet/dotnet.exe" ""))
          (process-environment (list "HOME=/nowhere" (concat "ProgramFiles=" (expand-file-name "Program Files"))))
          (exec-path nil)
          (exec-suffixes '(".exe"))
          (system-type 'windows-nt))
      (should (equal (org-repeat-by-cron--find-dotnet) dotnet)))))

(ert-deftest install-finds-the-clone-that-the-lisp-was-copied-from ()
  (fixture-with ""
    (pcase-dolist (`(,copy ,clone) '(("straight/build/" "straight/repos/OrgCronBridge/")
                                     ("doom/build-30.1/" "doom/repos/OrgCronBridge/")
                                     ("elpaca/builds/" "elpaca/sources/org-repeat-by-cron/")))
      (let ((org-repeat-by-cron--home (expand-file-name "org-repeat-by-cron/" copy))
            (program (install-test-put (concat clone "bin/org-cron-bridge") "")))
        (make-directory org-repeat-by-cron--home t)
        (install-test-put (concat clone "OrgCronBridge.sln") "")
        (should (equal (org-repeat-by-cron--source-folder) (expand-file-name clone)))
        (should (equal (org-repeat-by-cron--find-program) program))))))

(ert-deftest install-shows-each-step-and-names-the-log ()
  (fixture-with ""
    (let ((org-repeat-by-cron--home (expand-file-name "elisp/"))
          (exec-path (list (expand-file-name "path")))
          messages)
      (install-test-put "OrgCronBridge.sln" "")
      (install-test-put "path/dotnet" "echo '  Step 1 of 2: a'; echo noise; printf '  Step 2 '; echo 'of 2: b'")
      (cl-letf (((symbol-function 'message) (lambda (&rest args) (push (apply #'format args) messages))))
        (org-repeat-by-cron-install-server))
      (should (equal (seq-filter (lambda (text) (string-search "step" text)) (reverse messages))
                     '("Building org-cron-bridge, step 1 of 2: a (log in *org-cron-bridge build*)"
                       "Building org-cron-bridge, step 2 of 2: b (log in *org-cron-bridge build*)"))))))

(ert-deftest install-compiled-lisp-runs-only-while-it-is-fit ()
  (fixture-with ""
    (let* ((folder default-directory)
           (lisp (expand-file-name "elisp/"))
           (macros (expand-file-name "org-repeat-by-cron-b.el" lisp)))
      (make-directory lisp)
      (cl-flet ((run (&rest args)
                  (cdr (apply #'fixture-emacs "-L" lisp
                              `(,@args "-l" "org-repeat-by-cron-a"
                                       "--eval" "(prin1 (list loads (byte-code-function-p (symbol-function 'a))))")))))
        (write-region "" nil macros nil 'silent)
        (write-region "(defvar loads 0) (setq loads (1+ loads)) (defun a () \"é\" 1)"
                      nil "elisp/org-repeat-by-cron-a.el" nil 'silent)
        (fixture-emacs "--chdir" folder "-l" (expand-file-name "scripts/precompile.el" fixture-root))
        (should (string-suffix-p "(1 t)" (run)))
        (should (string-suffix-p "(1 nil)" (run "--eval" "(setq emacs-version \"99.1\")")))
        (set-file-times macros (time-add nil 60))
        (should (string-suffix-p "(1 nil)" (run)))))))

(ert-deftest install-is-offered-for-a-missing-or-stale-server ()
  (fixture-with (fixture-task "* * FRI")
    (let* ((server (shell-quote-argument (org-repeat-by-cron--own-program)))
           (org-repeat-by-cron--home (expand-file-name "elisp/"))
           (process-environment (cons "USERPROFILE=/nowhere" process-environment))
           (exec-path (list (expand-file-name "path")))
           questions)
      (write-region "" nil "OrgCronBridge.sln" nil 'silent)
      (install-test-put "path/dotnet" "echo 'error: no disk'; exit 1")
      (fixture-should-refuse "not found; run M-x org-repeat-by-cron-install-server")
      (fixture-should-refuse "no disk" #'org-repeat-by-cron-install-server)
      (install-test-put "path/dotnet" (format "mkdir -p bin; ln -sf %s bin/org-cron-bridge" server))
      (cl-letf (((symbol-function 'y-or-n-p) (lambda (question) (push question questions))))
        (cl-flet ((accept-offer ()
                    (fixture-should-refuse "being built\\|install-server"
                                           (lambda () (let (noninteractive) (fixture-complete))))
                    (fixture-wait (lambda () (not (process-live-p org-repeat-by-cron--build))))))
          (accept-offer)
          (should (equal (fixture-complete) "TODO SCHEDULED: <2026-03-06 Fri>"))
          (org-repeat-by-cron--disconnect)
          (let ((org-repeat-by-cron--version "99.0"))
            (accept-offer))))
      (should (string-match-p "not found.*Build.*left over.*Build" (apply #'concat (nreverse questions)))))))

;;; install-test.el ends here
