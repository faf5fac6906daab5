;;; install-test.el --- Packaging, finding the program, and building it  -*- lexical-binding: t; -*-

;;; Commentary:

;; Each install goes into an empty home folder.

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
    (should (string-match-p (concat "Server: +" (regexp-quote org-repeat-by-cron--version)
                                    "\\(.*\n\\)+Trial: +works")
                            (with-output-to-string (org-repeat-by-cron-doctor))))))

(ert-deftest install-from-the-package-file ()
  (fixture-with (fixture-task "0 9 1 1 * 2999")
    (should (zerop (call-process "make" nil nil nil "-C" fixture-root "package")))
    (let ((process-environment (cons (concat "HOME=" default-directory) process-environment))
          (tar (format "dist/org-repeat-by-cron-%s.tar" org-repeat-by-cron--version)))
      (should (zerop (car (fixture-emacs "--eval" (format "(package-install-file %S)" tar)))))
      (should (string-match-p
               "SCHEDULED: <2999-01-01 Tue 09:00>"
               (cdr (fixture-emacs "-f" "package-initialize" "--eval" "(setq exec-path nil)"
                                   "-f" "global-org-repeat-by-cron-mode" buffer-file-name
                                   "--eval" "(progn (org-todo 'done) (princ (buffer-string)))")))))))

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
