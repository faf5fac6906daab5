;;; fixture.el --- What the tests share  -*- lexical-binding: t; -*-

;;; Commentary:

;; The tests use the real Org and the real server.  Only the clock is set.

;;; Code:

(require 'cl-lib)
(require 'ert)
(require 'org)
(require 'org-agenda)
(require 'org-clock)
(require 'org-habit)
(require 'org-repeat-by-cron)
(require 'org-repeat-by-cron-log)
(require 'org-repeat-by-cron-mode)
(require 'org-repeat-by-cron-view)
(require 'subr-x)

(defconst fixture-root (expand-file-name "../" org-repeat-by-cron--home)
  "The project's folder.")

(defvar fixture-now "2026-03-04 10:00"
  "The time at which a test runs.  This one is a Wednesday.")

(defvar fixture-warnings nil
  "The warnings that the package has shown in this test.")

;; Redefining a primitive would otherwise start the native compiler.
(dolist (option '(native-comp-enable-subr-trampolines comp-enable-subr-trampolines))
  (when (boundp option) (set option nil)))

(defun fixture-time (&rest _)
  "Return `fixture-now' as a time."
  (org-time-string-to-time fixture-now))

(defun fixture-today ()
  "Return what `org-today' would at `fixture-now'."
  (time-to-days (time-subtract (fixture-time) (* 3600 org-extend-today-until))))

(defun fixture-graph-times (args)
  "Return ARGS of `org-habit-build-graph' as they would be at `fixture-now'."
  (cons (car args)
        (mapcar (lambda (days) (time-add (fixture-time) (days-to-time days)))
                (list (- org-habit-preceding-days) 0 org-habit-following-days))))

(defun fixture-call (text function)
  "Call FUNCTION at the start of an Org file that has TEXT, with the mode on."
  (let* ((folder (file-name-as-directory (make-temp-file "cron test " t)))
         (default-directory folder)
         (org-agenda-files (list (expand-file-name "plan.org")))
         (org-adapt-indentation nil)
         (create-lockfiles nil)
         (system-time-locale "C")
         (inhibit-message t)
         (org-repeat-by-cron--warned nil)
         (org-repeat-by-cron--down-since nil)
         (fixture-warnings nil)
         (buffers (buffer-list)))
    (let ((coding-system-for-write (if (multibyte-string-p text) 'utf-8 'binary)))
      (write-region text nil (car org-agenda-files) nil 'silent))
    (advice-add 'org-habit-build-graph :filter-args #'fixture-graph-times)
    (global-org-repeat-by-cron-mode 1)
    (unwind-protect
        (cl-letf (((symbol-function 'org-current-time) #'fixture-time)
                  ((symbol-function 'org-today) #'fixture-today)
                  ((symbol-function 'display-warning)
                   (lambda (_type text &rest _) (push text fixture-warnings)))
                  ((symbol-function 'y-or-n-p) (lambda (question) (error "Asked: %s" question))))
          (save-window-excursion
            (find-file (car org-agenda-files))
            (funcall function)))
      (advice-remove 'org-habit-build-graph #'fixture-graph-times)
      (global-org-repeat-by-cron-mode -1)
      (org-repeat-by-cron--drop-note)
      (dolist (buffer (seq-difference (buffer-list) buffers))
        (when (and (buffer-live-p buffer)
                   (or (buffer-file-name buffer) (eq (buffer-local-value 'major-mode buffer) 'org-agenda-mode)))
          (with-current-buffer buffer (set-buffer-modified-p nil))
          (kill-buffer buffer)))
      (delete-directory folder t))))

(defmacro fixture-with (text &rest body)
  "Run BODY at the start of an Org file that has TEXT, with the mode on."
  (declare (indent 1) (debug t))
  `(fixture-call ,text (lambda () ,@body)))

(defun fixture-task (rule &optional planning &rest lines)
  "Return a task with RULE, the PLANNING line, and LINES.
Those of LINES that start with a colon go into its drawer."
  (let ((property-p (lambda (line) (string-prefix-p ":" line))))
    (mapconcat (lambda (line) (concat line "\n"))
               `("* TODO Task" ,@(and planning (list planning)) ":PROPERTIES:"
                 ,@(and rule (list (concat ":REPEAT_CRON: " rule)))
                 ,@(seq-filter property-p lines) ":END:" ,@(seq-remove property-p lines))
               "")))

(defun fixture-text ()
  "Return the whole text of the buffer."
  (org-with-wide-buffer (buffer-substring-no-properties (point-min) (point-max))))

(defun fixture-summary ()
  "Return the keyword and the planning line of the entry at point."
  (org-with-wide-buffer
   (org-back-to-heading t)
   (concat (org-get-todo-state)
           (progn (forward-line)
                  (and (looking-at org-planning-line-re)
                       (concat " " (buffer-substring-no-properties (point) (line-end-position))))))))

(defun fixture-complete (&optional arg)
  "Call `org-todo' with ARG as the command loop would, and return the summary."
  (org-todo (or arg 'done))
  (save-current-buffer (run-hooks 'post-command-hook))
  (fixture-summary))

(defun fixture-count (regexp)
  "Return how often REGEXP matches in the buffer."
  (let ((case-fold-search nil))
    (org-with-wide-buffer (how-many regexp (point-min) (point-max)))))

(defun fixture-undebugged (function &rest args)
  "Call FUNCTION with ARGS, which is meant to meet an error.
A completion lets the debugger see that, and ERT's would end the test."
  (let (debug-on-error debug-on-quit) (apply function args)))

(defun fixture-should-refuse (regexp &optional function)
  "Expect FUNCTION, or a completion, to signal REGEXP and leave no trace."
  (let* ((state (lambda () (list (fixture-text) (point) (buffer-modified-p) org-log-setup
                                 (memq 'org-add-log-note post-command-hook))))
         (before (funcall state))
         (failure (should-error (fixture-undebugged (or function #'fixture-complete)) :type 'user-error)))
    (should (string-match-p regexp (error-message-string failure)))
    (should (equal (funcall state) before))))

(defun fixture-requests (function)
  "Call FUNCTION, and return how many requests it made, apart from the greeting."
  (let* ((count 0)
         (counter (lambda (_link method &rest _) (unless (eq method :server/info) (cl-incf count)))))
    (advice-add 'org-repeat-by-cron--send :before counter)
    (unwind-protect (funcall function)
      (advice-remove 'org-repeat-by-cron--send counter))
    count))

(defun fixture-script (body)
  "Return a program made of the shell commands BODY.
There, $server is the real program, and $here is the test's folder.
Each run adds a line to the file starts."
  (let ((file (make-temp-file (expand-file-name "server "))))
    (write-region (format "#!/bin/sh\nserver=%s here=%s\necho >>\"$here/starts\"\n%s\n"
                          (shell-quote-argument (org-repeat-by-cron--own-program))
                          (shell-quote-argument default-directory) body)
                  nil file nil 'silent)
    (set-file-modes file #o755)
    file))

(defun fixture-wait (predicate)
  "Let processes and timers run until PREDICATE is non-nil, and return that."
  (with-timeout (30 (ert-fail "Waited in vain"))
    (let (value)
      (while (not (setq value (funcall predicate))) (accept-process-output nil 0.01))
      value)))

(defun fixture-emacs (&rest args)
  "Run another batch Emacs with ARGS.  Return its exit code and output, as a cons."
  (with-temp-buffer
    (let ((command (or (getenv "EMACS") "emacs"))
          (default-directory fixture-root))
      (cons (call-process-shell-command
             (concat command " -Q --batch " (mapconcat #'shell-quote-argument args " ")) nil t)
            (buffer-string)))))

(provide 'fixture)

;;; fixture.el ends here
